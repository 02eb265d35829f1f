package dev.warpstep.analysis.internal.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.internal.store.Json;
import java.util.List;

/**
 * A line chart. The page holds only its data, from which charts.js draws it.
 *
 * @param caption what the chart shows, for all readers, those who cannot see it included
 * @param horizontal the name of the x axis
 * @param vertical the name of the y axis
 * @param series the lines, with distinct names
 */
public record Chart(String caption, String horizontal, String vertical, List<Series> series)
    implements Block {
  /** Copies the list. */
  public Chart {
    series = List.copyOf(series);
  }

  @Override
  public void render(Html html) {
    html.element(
        "figure",
        () ->
            html.text("div", "", "role", "img", "aria-label", caption, "data-chart", data())
                .text("noscript", "The chart needs JavaScript.")
                .text("figcaption", caption));
  }

  private String data() {
    ObjectNode chart = Json.object().put("horizontal", horizontal).put("vertical", vertical);
    ArrayNode lines = chart.putArray("series");
    for (Series line : series) {
      ArrayNode points = lines.addObject().put("name", line.name()).putArray("points");
      line.points().forEach(point -> points.addArray().add(point.x()).add(point.y()));
    }
    return Json.text(chart);
  }
}
