package dev.warpstep.analysis.internal.report.page;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/**
 * A table whose first column names its rows.
 *
 * @param headings the heading of each column
 * @param rows the cells of each row, as many as there are headings
 */
public record Table(List<String> headings, List<List<String>> rows) implements Block {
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
