package dev.warpstep.analysis.internal.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.stream.Stream;

/**
 * A grid of shaded cells, which heat-map.js draws.
 *
 * @param caption what the map shows
 * @param quantity what the shade stands for
 * @param horizontal what the columns stand for
 * @param vertical what the rows stand for
 * @param columns the names of the columns
 * @param rows the rows, from the top
 */
public record HeatMap(
    String caption,
    String quantity,
    String horizontal,
    String vertical,
    List<String> columns,
    List<Row> rows)
    implements Exhibit {
  /** Copies the lists. */
  public HeatMap {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }

  /** A row, with a value for each column; NaN leaves the cell blank. */
  public record Row(String name, List<Double> values) {}

  @Override
  public void render(Html html) {
    ObjectNode map = Json.object().put("quantity", quantity);
    map.put("horizontal", horizontal).put("vertical", vertical);
    columns.forEach(map.putArray("columns")::add);
    ArrayNode array = map.putArray("rows");
    for (Row row : rows) {
      row.values().forEach(array.addObject().put("name", row.name()).putArray("values")::add);
    }
    html.figure(caption, "data-heat-map", map);
  }

  /** Returns a line for each column, as a spreadsheet holds more lines than it shows columns. */
  @Override
  public Csv csv() {
    Stream<String> names = rows.stream().map(row -> vertical + " " + row.name());
    Csv csv = new Csv(Cells.row(horizontal, names));
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      Stream<Double> values = rows.stream().map(row -> row.values().get(column));
      csv.row(Cells.row(columns.get(column), values));
    }
    return csv;
  }
}
