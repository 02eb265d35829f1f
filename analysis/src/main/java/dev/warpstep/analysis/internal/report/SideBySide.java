package dev.warpstep.analysis.internal.report;

import static dev.warpstep.analysis.internal.report.page.Figures.count;
import static dev.warpstep.analysis.internal.report.page.Figures.percent;
import static dev.warpstep.analysis.internal.report.page.Figures.seconds;

import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The runs' figures and settings, with a column for each run. */
final class SideBySide {
  private static final String LEGEND =
      "Event efficiency is load balance: committed events ÷ (peers × the busiest peer's committed"
          + " events, summed over the supersteps). Commit efficiency is committed ÷ processed"
          + " events. A min-reduction superstep processes no events; a silent reduction needs no"
          + " superstep of its own. Wall times are single measurements that include JIT warm-up.";

  private SideBySide() {}

  static Section figures(List<Run> runs) {
    Table table =
        new RunTable(runs)
            .parallelResult("Supersteps", r -> count(r.supersteps().total()))
            .parallelResult(
                "Event-processing supersteps", r -> count(r.supersteps().eventProcessing()))
            .parallelResult("Min-reduction supersteps", r -> count(r.supersteps().minReduction()))
            .parallelResult("Silent reductions", r -> count(r.supersteps().silentReductions()))
            .row("Supersteps traced, without a result", SideBySide::tracedWithoutResult)
            .parallelResult("Event efficiency", r -> percent(r.eventEfficiency()))
            .parallelResult("Commit efficiency", r -> percent(r.commitEfficiency()))
            .result("Committed events", r -> count(r.events().committed()))
            .parallelResult("Rolled-back events", r -> count(r.events().rolledBack()))
            .parallelResult("Anti-messages", r -> count(r.events().antiMessages()))
            .result("Wall time, simulating", r -> seconds(r.seconds().simulation()))
            .result("Wall time, with start-up", r -> seconds(r.seconds().total()))
            .result("Events per second", r -> Figures.rounded(r.eventsPerSecond()))
            .result("Stop reason", r -> Labels.of(r.stopReason()))
            .result("Digest", Result::digest)
            .build("Measure");
    return new Section(
        "Figures", table.rows().isEmpty() ? List.of() : List.of(table, Paragraph.note(LEGEND)));
  }

  static Section settings(List<Run> runs) {
    Table table =
        new RunTable(runs)
            .setting("Model", RunDescription::model)
            .setting("Parameters", SideBySide::parameters)
            .setting("Logical processes", run -> count(run.lps()))
            .setting("Seed", run -> Long.toString(run.seed()))
            .setting("Warm-up", run -> Numbers.exact(run.warmup()))
            .setting(
                "End time", run -> Double.isFinite(run.end()) ? Numbers.exact(run.end()) : "none")
            .parallelSetting("Peers", run -> count(run.peers()))
            .parallelSetting("Exchange", run -> Labels.of(run.exchange()))
            .parallelSetting("Partition", run -> Labels.of(run.partition()))
            .row("Optimism", run -> RunNames.optimism(run.description()))
            .row("Folder", run -> Optional.of(run.stored().folder().toString()))
            .build("Setting");
    return new Section("Settings", List.of(table));
  }

  private static Optional<String> tracedWithoutResult(Run run) {
    return run.result().isPresent()
        ? Optional.empty()
        : run.trace().longest().map(peer -> count(peer.supersteps()));
  }

  private static String parameters(RunDescription run) {
    return run.parameters().isEmpty()
        ? "none"
        : run.parameters().keySet().stream()
            .map(name -> RunNames.parameter(run, name))
            .collect(Collectors.joining(", "));
  }
}
