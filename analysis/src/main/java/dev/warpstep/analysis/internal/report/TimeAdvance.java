package dev.warpstep.analysis.internal.report;

import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.analysis.internal.report.page.Series.Point;
import dev.warpstep.internal.files.trace.PeerTrace;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The chart of simulation time against supersteps. */
final class TimeAdvance {
  /** About one for each pixel across the chart. */
  private static final int POINTS_PER_LINE = 1000;

  private TimeAdvance() {}

  static Section section(List<Run> runs) {
    List<Series> lines = new ArrayList<>();
    for (Run run : runs) {
      run.trace()
          .longest()
          .filter(peer -> !peer.rows().isEmpty())
          .ifPresent(peer -> lines.add(line(run.name(), peer)));
    }
    Chart chart =
        new Chart(
            "The event horizon or GVT after each superstep, min-reductions included. A steeper line"
                + " needs fewer barriers for the same simulation time.",
            "Supersteps",
            "Simulation time",
            lines);
    return new Section("Time advance", lines.isEmpty() ? List.of() : List.of(chart));
  }

  /** Returns a point for the end of each fold, where the time is that of its latest superstep. */
  private static Series line(String name, PeerTrace peer) {
    Map<Long, Point> foldEnds = new TreeMap<>();
    long supersteps = 0;
    double time = 0;
    for (TraceRow row : peer.rows()) {
      supersteps += row.supersteps();
      time = Math.max(time, row.time());
      foldEnds.put(row.firstSuperstep(), new Point((double) supersteps, time));
    }
    List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));
    points.addAll(foldEnds.values());
    return new Series(name, points).thinned(POINTS_PER_LINE);
  }
}
