package dev.warpstep.cli.internal.display;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of text, indented, in columns as wide as their widest cell. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  static Table of(List<List<String>> rows) {
    Table table = new Table();
    rows.forEach(table::add);
    return table;
  }

  /** Joins the blocks of text that are not empty, with an empty line between them. */
  static String paragraphs(String... blocks) {
    return Stream.of(blocks).filter(block -> !block.isEmpty()).collect(Collectors.joining("\n\n"));
  }

  public void add(List<String> cells) {
    rows.add(cells);
  }

  /** Adds a label, followed by a cell for each of the columns. */
  <T> void add(String label, List<T> columns, Function<T, String> cell) {
    add(Stream.concat(Stream.of(label), columns.stream().map(cell)).toList());
  }

  /** Renders every column flush left. */
  public String asText() {
    return render("-");
  }

  /** Renders the first column flush left and the others flush right. */
  public String asFigures() {
    return render("");
  }

  private String render(String alignment) {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    int columns = rows.isEmpty() ? 0 : rows.get(0).size();
    for (int column = 0; column < columns; column++) {
      String format = "  %" + (column == 0 ? "-" : alignment) + (width(column) + 1) + "s";
      for (int row = 0; row < rows.size(); row++) {
        lines.get(row).append(String.format(format, rows.get(row).get(column)));
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }
}
