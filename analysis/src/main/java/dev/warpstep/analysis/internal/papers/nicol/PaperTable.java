package dev.warpstep.analysis.internal.papers.nicol;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/**
 * One of the paper's tables, with a row for each fan-out and a column for each δ.
 *
 * @param id the name of its claim
 * @param title what it shows
 * @param formula computes an entry
 * @param printed the paper's entries, row by row, with white space between them
 */
record PaperTable(
    String id,
    String title,
    ToDoubleBiFunction<ShiftedExponential, Integer> formula,
    String printed) {
  private static final List<Integer> FANOUTS = List.of(2, 4, 8, 16, 32);
  private static final List<ShiftedExponential> CYCLES =
      Stream.of(0.0, 0.1, 0.5, 1.0, 5.0, 10.0).map(ShiftedExponential::new).toList();

  /** One place in the table. */
  record Entry(int fanout, ShiftedExponential cycle, double computed, String printed) {
    String digits() {
      return String.format(Locale.ROOT, "%.3f", computed);
    }

    boolean matches() {
      return digits().equals(printed);
    }

    String text() {
      return matches() ? printed : digits() + " (paper: " + printed + ")";
    }
  }

  List<Entry> entries() {
    Iterator<String> digits =
        Splitter.on(CharMatcher.whitespace()).omitEmptyStrings().split(printed).iterator();
    List<Entry> entries = new ArrayList<>();
    for (int fanout : FANOUTS) {
      for (ShiftedExponential cycle : CYCLES) {
        entries.add(new Entry(fanout, cycle, formula.applyAsDouble(cycle, fanout), digits.next()));
      }
    }
    return entries;
  }

  Claim claim() {
    return new Claim(
        id, title + ", to the printed digits", Evidence.law(entries(), Entry::matches));
  }

  Table table() {
    Stream<String> means =
        CYCLES.stream().map(cycle -> "Mean cycle " + Numbers.exact(cycle.mean()));
    return new Table(
        Cells.row("K", means),
        Lists.partition(entries(), CYCLES.size()).stream().map(PaperTable::cells).toList());
  }

  private static List<String> cells(List<Entry> row) {
    return Cells.row(Figures.count(row.get(0).fanout()), row.stream().map(Entry::text));
  }
}
