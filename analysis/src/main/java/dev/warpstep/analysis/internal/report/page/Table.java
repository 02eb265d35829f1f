package dev.warpstep.analysis.internal.report.page;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table whose first column names its rows.
 *
 * @param headings the heading of each column
 * @param rows the cells of each row, as many as there are headings
 * @param csv the data that the reader can save
 */
public record Table(List<String> headings, List<List<String>> rows, Csv csv) implements Exhibit {
  private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,2}(,\\d{3})*)(\\.\\d+)?");

  /** Makes a table that is saved as it is shown, but with no separators within numbers. */
  public Table(List<String> headings, List<List<String>> rows) {
    this(headings, rows, asShown(headings, rows));
  }

  /** Copies the lists. */
  public Table {
    for (List<String> row : rows) {
      checkArgument(row.size() == headings.size(), "%s does not fit under %s", row, headings);
    }
    headings = List.copyOf(headings);
    rows = rows.stream().map(List::copyOf).toList();
  }

  @Override
  public void render(Html html) {
    html.element(
        "div", () -> html.element("table", () -> content(html)), "class", "table", "tabindex", "0");
  }

  private static Csv asShown(List<String> headings, List<List<String>> rows) {
    Csv csv = new Csv(headings);
    for (List<String> row : rows) {
      csv.row(
          Stream.concat(row.stream().limit(1), row.stream().skip(1).map(Table::value)).toList());
    }
    return csv;
  }

  private static Object value(String cell) {
    return NUMBER.matcher(cell).matches() ? new BigDecimal(cell.replace(",", "")) : cell;
  }

  private void content(Html html) {
    html.element("thead", () -> html.element("tr", () -> headings(html)));
    html.element("tbody", () -> rows.forEach(row -> html.element("tr", () -> cells(html, row))));
  }

  private void headings(Html html) {
    headings.forEach(heading -> html.text("th", heading, "scope", "col"));
  }

  private static void cells(Html html, List<String> row) {
    html.text("th", row.get(0), "scope", "row");
    row.stream().skip(1).forEach(cell -> html.text("td", cell));
  }
}
