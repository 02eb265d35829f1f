package dev.warpstep.analysis.internal.report.page;

import java.util.ArrayList;
import java.util.List;

/** A named line in a chart, through points in order of x. */
public record Series(String name, List<Point> points) {
  /** Copies the points. */
  public Series {
    points = List.copyOf(points);
  }

  /** A point of a series. */
  public record Point(double x, double y) {}

  /**
   * Returns the series with its first and last points and no more than {@code steps} others, spread
   * over x. It suits a line that only rises, since it may pass over a peak.
   */
  public Series thinned(int steps) {
    if (points.size() <= steps) {
      return this;
    }
    Point last = points.get(points.size() - 1);
    double step = (last.x() - points.get(0).x()) / steps;
    List<Point> kept = new ArrayList<>();
    for (Point point : points.subList(0, points.size() - 1)) {
      if (kept.isEmpty() || point.x() > kept.get(kept.size() - 1).x() + step) {
        kept.add(point);
      }
    }
    kept.add(last);
    return new Series(name, kept);
  }
}
