package dev.warpstep.analysis.internal.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Json;
import java.util.List;

/**
 * A chart of y against x. The page holds only its data, from which charts.js draws it.
 *
 * @param caption what the chart shows, for all readers, those who cannot see it included
 * @param horizontal the x axis
 * @param vertical the y axis
 * @param series the lines and points, with distinct names
 */
public record Chart(String caption, Axis horizontal, Axis vertical, List<Series> series)
    implements Exhibit {
  /** Copies the list. */
  public Chart {
    series = List.copyOf(series);
  }

  /** Makes a chart with linear axes of these names. */
  public Chart(String caption, String horizontal, String vertical, List<Series> series) {
    this(caption, Axis.linear(horizontal), Axis.linear(vertical), series);
  }

  /** An axis and its name. A logarithmic one leaves out values that are not positive. */
  public record Axis(String name, boolean logarithmic) {
    /** Returns an axis with even steps. */
    public static Axis linear(String name) {
      return new Axis(name, false);
    }

    /** Returns an axis whose steps are powers of two. */
    public static Axis log(String name) {
      return new Axis(name, true);
    }
  }

  @Override
  public void render(Html html) {
    html.figure(caption, "data-chart", data());
  }

  @Override
  public Csv csv() {
    Csv csv = new Csv(List.of("Series", horizontal.name(), vertical.name(), "Half-width"));
    for (Series line : series) {
      for (Series.Point point : line.points()) {
        double error = point.error() > 0 ? point.error() : Double.NaN;
        csv.row(List.of(line.name(), point.x(), point.y(), error));
      }
    }
    return csv;
  }

  private ObjectNode data() {
    ObjectNode chart = Json.object();
    chart.put("horizontal", horizontal.name()).put("horizontalLog", horizontal.logarithmic());
    chart.put("vertical", vertical.name()).put("verticalLog", vertical.logarithmic());
    ArrayNode lines = chart.putArray("series");
    series.forEach(line -> describe(line, lines.addObject()));
    return chart;
  }

  private static void describe(Series line, ObjectNode node) {
    node.put("name", line.name()).put("style", Labels.of(line.style()));
    line.color().ifPresent(color -> node.put("color", color));
    ArrayNode points = node.putArray("points");
    for (Series.Point point : line.points()) {
      ArrayNode values = points.addArray().add(point.x()).add(point.y());
      if (point.error() > 0) {
        values.add(point.error());
      }
    }
  }
}
