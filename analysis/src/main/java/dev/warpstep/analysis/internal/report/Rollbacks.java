package dev.warpstep.analysis.internal.report;

import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** The cost of optimism over the course of each run. */
final class Rollbacks {
  private Rollbacks() {}

  static Section section(List<Run> runs) {
    List<Run> traced = runs.stream().filter(Run::isTraced).toList();
    List<Block> blocks =
        traced.isEmpty()
            ? List.of()
            : List.of(
                chart(traced, "Rolled-back events", TraceRow::rolledBack),
                chart(traced, "Anti-messages", TraceRow::antiMessages));
    return new Section("Rollbacks and anti-messages", blocks);
  }

  private static Block chart(List<Run> runs, String what, ToLongFunction<TraceRow> count) {
    if (runs.stream().allMatch(run -> run.sum(count) == 0)) {
      return Paragraph.note(what + ": none in any trace.");
    }
    return new Chart(
        what + " on all peers. A point is the mean per superstep since the point before it.",
        "Progress (% of the run's supersteps)",
        what + " per superstep",
        runs.stream().map(run -> line(run, count)).toList());
  }

  /** Progress is relative, as one run may take a hundred times the supersteps of another. */
  private static Series line(Run run, ToLongFunction<TraceRow> count) {
    Spans supersteps = Spans.ofSupersteps(run);
    List<double[]> peers =
        run.trace().peers().stream().map(peer -> supersteps.means(peer, count)).toList();
    List<Series.Point> points = new ArrayList<>();
    for (int span : supersteps.indices().toArray()) {
      double sum = peers.stream().mapToDouble(means -> means[span]).filter(Double::isFinite).sum();
      points.add(new Series.Point(100.0 * supersteps.end(span) / supersteps.length(), sum));
    }
    return new Series(run.name(), points);
  }
}
