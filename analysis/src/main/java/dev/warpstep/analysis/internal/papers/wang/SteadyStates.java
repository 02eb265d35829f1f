package dev.warpstep.analysis.internal.papers.wang;

import com.google.common.collect.Streams;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The tables of chapters 4 and 6, and what the dissertation concludes from them. */
final class SteadyStates {
  private static final double NEGLIGIBLE = 0.01;
  private static final String KEY =
      " MR-PI is the method polling with Wang's rule, MR-D x is replications without their first x%,"
          + " and PR is regenerative, matching the queue's length.";
  private static final String MULTIPLEXER =
      "Columns are loads. A run lasts 10,000 ÷ P time units, or for MR-PI 8,000 ÷ P, and a pilot"
          + " run 2,000 ÷ P.";
  private static final String CIRCUIT =
      "Columns are values of P. A run lasts 100,000 ÷ P time units, and a pilot run 10.";
  private static final String REPEATS = " The table's MR-D rows repeat those of Table %s.";

  private final EstimationSetup setup;
  private final List<TableComparison> tables = new ArrayList<>();
  private final List<Outcome> outcomes = new ArrayList<>();

  /** An experiment and its place in a table. */
  record Outcome(ShortRuns runs, Entry entry) {
    MeanEstimate error() {
      return new MeanEstimate(
          Math.abs(entry.ours().mean() - runs.expected()), entry.ours().halfWidth());
    }

    /** Finds the outcome of the same experiment under another approach. */
    Outcome under(String approach, List<Outcome> all) {
      return all.stream()
          .filter(each -> each.runs.isLike(runs, approach))
          .findFirst()
          .orElseThrow();
    }

    boolean isAccurate() {
      return entry.gapTo(runs.expected(), NEGLIGIBLE * runs.expected()).agrees();
    }
  }

  SteadyStates(EstimationSetup setup) {
    this.setup = setup;
    multiplexer("4.1", "M/M", "polling and deletion", "");
    multiplexer("4.2", "Γ(2)/D", "polling and deletion", "");
    virtualCircuit("4.4", "polling and deletion", "");
    multiplexer("6.1", "M/M", "regeneration", REPEATS.formatted("4.1"));
    virtualCircuit("6.4", "regeneration", REPEATS.formatted("4.4"));
  }

  List<TableComparison> tables() {
    return tables;
  }

  List<Outcome> outcomes() {
    return outcomes;
  }

  List<Claim> claims() {
    List<Outcome> biased =
        of(ShortRuns.DELETION + 0).stream().filter(plain -> !plain.isAccurate()).toList();
    return List.of(
        new Claim(
            "polling",
            "Where plain replications are biased, polling comes closer to the steady state",
            Evidence.trend(
                biased,
                plain ->
                    Truth.below(plain.under(ShortRuns.POLLING, outcomes).error(), plain.error()))),
        new Claim(
            "regeneration",
            "Regeneration is within 1% of the steady state at every P",
            Evidence.trend(
                of(ShortRuns.REGENERATION),
                each -> Truth.near(each.error(), NEGLIGIBLE * each.runs().expected()))));
  }

  private List<Outcome> of(String approach) {
    return outcomes.stream().filter(each -> each.runs().approach().equals(approach)).toList();
  }

  private void multiplexer(String number, String kind, String methods, String remark) {
    measure(
        setup.table(number, 2),
        "the mean length of " + kind + "/1/100 by " + methods,
        MULTIPLEXER + remark,
        cell -> ShortRuns.ofMultiplexer(kind, cell));
  }

  private void virtualCircuit(String number, String methods, String remark) {
    measure(
        setup.table(number, 1),
        "the mean length of the virtual circuit's slow queue by " + methods,
        CIRCUIT + remark,
        ShortRuns::ofVirtualCircuit);
  }

  private void measure(
      PrintedTable table,
      String title,
      String note,
      Function<TablePosition, ShortRuns> experiment) {
    List<ShortRuns> cases = table.cells().stream().map(experiment).toList();
    List<MeanEstimate> ours = setup.once(table, cases, (runs, seed) -> runs.run(setup, seed));
    TableComparison comparison = TableComparison.of(table, title, note + KEY + scale(cases), ours);
    tables.add(comparison);
    Streams.forEachPair(
        cases.stream(),
        comparison.entries().stream(),
        (runs, entry) -> outcomes.add(new Outcome(runs, entry)));
  }

  private String scale(List<ShortRuns> cases) {
    String expected =
        cases.stream()
            .map(runs -> Numbers.exact(runs.expected()))
            .distinct()
            .collect(Collectors.joining(", "));
    return " We make P pilot runs and %s × P others, at most %s. The steady state is printed as %s."
        .formatted(
            Numbers.exact(setup.effort.share()), Figures.count(setup.effort.most()), expected);
  }
}
