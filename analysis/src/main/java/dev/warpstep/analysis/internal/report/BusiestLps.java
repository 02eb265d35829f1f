package dev.warpstep.analysis.internal.report;

import dev.warpstep.Result;
import dev.warpstep.analysis.internal.report.page.Bars;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Section;
import java.util.List;
import java.util.Optional;

/** The LPs with the most committed events. */
final class BusiestLps {
  private BusiestLps() {}

  static Section section(List<Run> runs) {
    return Sections.perAnswer(
        "Busiest logical processes",
        runs,
        result -> Optional.of(result.busiestLps()).filter(lps -> !lps.isEmpty()),
        (lps, sharing) -> List.of(bars(lps, sharing)));
  }

  private static Bars bars(List<Result.LpLoad> lps, List<Run> runs) {
    Result result = runs.get(0).result().orElseThrow();
    double events = lps.stream().mapToDouble(Result.LpLoad::events).sum();
    return new Bars(
        "%s: the busiest %s of %s, with %s of the committed events."
            .formatted(
                Run.names(runs),
                lps.size(),
                Figures.count(result.run().lps(), "LP"),
                Figures.percent(events / result.events().committed())),
        "Committed events",
        "LP",
        List.of("Committed events"),
        lps.stream().map(lp -> new Bars.Bar(lp.name(), List.of((double) lp.events()))).toList());
  }
}
