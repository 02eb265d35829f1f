package dev.warpstep.analysis.internal.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.internal.files.result.Json;
import java.util.List;

/**
 * Horizontal bars, each a stack of parts, which bars.js draws.
 *
 * @param caption what the chart shows
 * @param horizontal the name of the quantity
 * @param vertical what the bars stand for
 * @param parts the names of a bar's parts
 * @param bars the bars, from the top
 */
public record Bars(
    String caption, String horizontal, String vertical, List<String> parts, List<Bar> bars)
    implements Exhibit {
  /** Copies the lists. */
  public Bars {
    parts = List.copyOf(parts);
    bars = List.copyOf(bars);
  }

  /** A bar, with a value for each part. */
  public record Bar(String name, List<Double> values) {}

  @Override
  public void render(Html html) {
    ObjectNode chart = Json.object().put("horizontal", horizontal).put("vertical", vertical);
    parts.forEach(chart.putArray("parts")::add);
    ArrayNode array = chart.putArray("bars");
    for (Bar bar : bars) {
      bar.values().forEach(array.addObject().put("name", bar.name()).putArray("values")::add);
    }
    html.figure(caption, "data-bars", chart);
  }

  @Override
  public Csv csv() {
    Csv csv = new Csv(Cells.row(vertical, parts.stream()));
    for (Bar bar : bars) {
      csv.row(Cells.row(bar.name(), bar.values().stream()));
    }
    return csv;
  }
}
