package dev.warpstep.analysis.internal.papers.wang;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The figures of one of the dissertation's tables.
 *
 * @param number its number, such as "4.1"
 * @param labels the headings of the columns that name the rows
 * @param cells the figures, row by row
 */
record PrintedTable(String number, List<String> labels, List<TablePosition> cells) {
  /** Loads a table whose first so many columns name its rows. */
  static PrintedTable load(String number, int labels) {
    List<List<String>> lines = lines(number).stream().map(Splitter.on('\t')::splitToList).toList();
    List<String> headings = lines.get(0);
    List<TablePosition> cells = new ArrayList<>();
    for (List<String> line : lines.subList(1, lines.size())) {
      for (int place = labels; place < line.size(); place++) {
        cells.add(
            new TablePosition(
                number, line.subList(0, labels), headings.get(place), line.get(place)));
      }
    }
    return new PrintedTable(number, headings.subList(0, labels), cells);
  }

  String name() {
    return "Table " + number;
  }

  List<List<String>> rows() {
    return cells.stream().map(TablePosition::row).distinct().toList();
  }

  List<String> columns() {
    return cells.stream().map(TablePosition::column).distinct().toList();
  }

  /** Returns the table without some rows and columns. */
  PrintedTable only(Predicate<TablePosition> kept) {
    return new PrintedTable(number, labels, cells.stream().filter(kept).toList());
  }

  private static List<String> lines(String number) {
    try {
      return Resources.readLines(
          Resources.getResource(PrintedTable.class, "table-" + number + ".tsv"),
          StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
