package dev.warpstep.analysis.internal.papers.wang;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A printed table with our figure for each of its own.
 *
 * @param title what the table shows
 * @param note how our figures came about, in sentences
 */
record TableComparison(PrintedTable printed, String title, String note, List<Entry> entries) {
  private static final String KEY =
      "Each entry is ours with its 95% interval, then in brackets the printed one with its 90%"
          + " interval. ≠ marks those that do not agree.";

  /** Pairs our figures with the table's cells, in order. */
  static TableComparison of(
      PrintedTable printed, String title, String note, List<MeanEstimate> ours) {
    return new TableComparison(
        printed,
        title,
        note,
        Streams.zip(printed.cells().stream(), ours.stream(), Entry::of).toList());
  }

  Claim claim() {
    return new Claim(
        "table-" + printed.number(),
        heading(),
        Gap.agreement(entries.stream().map(Entry::gap).toList()));
  }

  /** Returns the entries whose cells meet a condition. */
  List<Entry> where(Predicate<TablePosition> condition) {
    return entries.stream().filter(entry -> condition.test(entry.cell())).toList();
  }

  /** Returns the entry at a place. */
  Entry at(List<String> row, String column) {
    return where(cell -> cell.row().equals(row) && cell.column().equals(column)).get(0);
  }

  Section section() {
    List<List<String>> rows =
        Lists.partition(entries, printed.columns().size()).stream()
            .map(TableComparison::line)
            .toList();
    Table table =
        new Table(
            Stream.concat(printed.labels().stream(), printed.columns().stream()).toList(), rows);
    return new Section(heading(), List.of(Paragraph.note(note), table, Paragraph.note(KEY)));
  }

  Stream<ObjectNode> rows() {
    return entries.stream().map(this::row);
  }

  private String heading() {
    return printed.name() + ": " + title;
  }

  private static List<String> line(List<Entry> row) {
    return Stream.concat(row.get(0).cell().row().stream(), row.stream().map(Entry::text)).toList();
  }

  private ObjectNode row(Entry entry) {
    TablePosition cell = entry.cell();
    ObjectNode row =
        Json.object()
            .put("table", cell.table())
            .put("row", String.join(", ", cell.row()))
            .put("column", cell.column());
    DataTable.put(row, "ours", entry.ours());
    return row.put("printed", cell.printed())
        .put("printedStandardError", entry.printedError())
        .put("agrees", entry.agrees());
  }
}
