package dev.warpstep.analysis.internal.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Named points in a chart, in order of x.
 *
 * @param name the entry in the legend
 * @param points the points
 * @param style how they are drawn
 * @param color a place in the palette; if absent, the series' own place in its chart
 */
public record Series(String name, List<Point> points, Style style, OptionalInt color) {
  /** Copies the points. */
  public Series {
    points = List.copyOf(points);
  }

  /** Makes a solid line. */
  public Series(String name, List<Point> points) {
    this(name, points, Style.LINE, OptionalInt.empty());
  }

  /** How a series is drawn. */
  public enum Style {
    LINE,
    DASHED,
    POINTS,
    /** A line whose errors are a shaded band. */
    BAND,
    /** A filled step from each point to the next, as in a histogram. */
    STEPS
  }

  /** A point, with a bar from y − error to y + error if the error is positive. */
  public record Point(double x, double y, double error) {
    /** Makes a point with no error bar. */
    public Point(double x, double y) {
      this(x, y, 0);
    }
  }

  /** Returns the series in another style. */
  public Series styled(Style newStyle) {
    return new Series(name, points, newStyle, color);
  }

  /** Returns the series in a colour of the palette, which related series can share. */
  public Series colored(int place) {
    return new Series(name, points, style, OptionalInt.of(place));
  }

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
    return new Series(name, kept, style, color);
  }
}
