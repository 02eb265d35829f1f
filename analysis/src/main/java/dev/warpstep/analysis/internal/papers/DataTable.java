package dev.warpstep.analysis.internal.papers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.report.page.Csv;
import dev.warpstep.internal.base.text.Versions;
import java.util.ArrayList;
import java.util.List;

/**
 * Measurements to be stored.
 *
 * @param name the name in the JSON document and of the CSV file
 * @param rows flat objects of texts and numbers, all with the same fields
 */
public record DataTable(String name, List<ObjectNode> rows) {
  /** Copies the list. */
  public DataTable {
    rows = List.copyOf(rows);
  }

  /** Adds the columns NAME and NAMEHalfWidth to a row. */
  public static void put(ObjectNode row, String name, MeanEstimate estimate) {
    row.put(name, estimate.mean()).put(name + "HalfWidth", estimate.halfWidth());
  }

  /** Returns the table as CSV, with the format's version as its first column. */
  String toCsv() {
    List<String> headings = new ArrayList<>(List.of(Versions.FIELD));
    rows.stream().limit(1).forEach(first -> first.fieldNames().forEachRemaining(headings::add));
    Csv csv = new Csv(headings);
    for (ObjectNode row : rows) {
      List<Object> cells = new ArrayList<>(List.of(Reproduction.VERSION));
      row.forEach(cell -> cells.add(cell.isNumber() ? cell.numberValue() : cell.asText()));
      csv.row(cells);
    }
    return csv.toString();
  }
}
