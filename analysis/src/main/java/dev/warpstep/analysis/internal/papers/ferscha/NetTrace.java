package dev.warpstep.analysis.internal.papers.ferscha;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One of Tables 1 to 3, as printed and as it follows from the variates.
 *
 * @param printed the headings, and then the rows
 */
record NetTrace(int number, List<List<String>> printed, List<List<String>> computed) {
  /** A cell of the table. */
  record Cell(int step, String column, String printed, String computed) {
    boolean matches() {
      return printed.equals(computed);
    }
  }

  static NetTrace sequential() {
    List<List<String>> printed = load(1);
    List<Region> regions = List.of(new Region(0), new Region(1));
    List<List<String>> rows = new ArrayList<>(List.of(sequentialRow(regions, 0, "")));
    while (rows.size() < printed.size() - 1) {
      int next = firstOf(regions.get(0)) < firstOf(regions.get(1)) ? 0 : 1;
      int time = regions.get(next).fire();
      regions.get(1 - next).enableAt(time);
      rows.add(sequentialRow(regions, time, "T" + (next + 1)));
    }
    return new NetTrace(1, printed, rows);
  }

  /** In a step both regions take what the other sent in the last one. */
  static NetTrace parallel(int number, BiConsumer<Region, Region.@Nullable Message> step) {
    List<List<String>> printed = load(number);
    Region first = new Region(0);
    Region second = new Region(1);
    List<List<String>> rows = new ArrayList<>();
    while (true) {
      rows.add(Stream.concat(first.cells().stream(), second.cells().stream()).toList());
      if (rows.size() == printed.size() - 1) {
        return new NetTrace(number, printed, rows);
      }
      Region.Message forSecond = first.output();
      step.accept(first, second.output());
      step.accept(second, forSecond);
    }
  }

  List<Cell> cells() {
    List<Cell> cells = new ArrayList<>();
    for (int step = 0; step < computed.size(); step++) {
      for (int column = 0; column < headings().size(); column++) {
        cells.add(
            new Cell(
                step,
                headings().get(column),
                printed.get(step + 1).get(column),
                computed.get(step).get(column)));
      }
    }
    return cells;
  }

  Evidence evidence() {
    Evidence evidence = Evidence.law(cells(), Cell::matches);
    for (Cell cell : cells()) {
      if (!cell.matches()) {
        evidence =
            evidence.noting(
                "a misprint in step %s, %s: %s for %s"
                    .formatted(cell.step(), cell.column(), cell.printed(), cell.computed()));
      }
    }
    return evidence;
  }

  Table table() {
    List<List<String>> rows = new ArrayList<>();
    for (List<Cell> row : Lists.partition(cells(), headings().size())) {
      Stream<String> texts =
          row.stream()
              .map(
                  cell ->
                      cell.computed()
                          + (cell.matches() ? "" : " (printed: " + cell.printed() + ")"));
      rows.add(Cells.row(Integer.toString(rows.size()), texts));
    }
    return new Table(Cells.row("Step", headings().stream()), rows);
  }

  private List<String> headings() {
    return printed.get(0);
  }

  private static int firstOf(Region region) {
    return region.scheduled().isEmpty() ? Integer.MAX_VALUE : region.scheduled().first();
  }

  private static List<String> sequentialRow(List<Region> regions, int time, String transition) {
    SortedMap<Integer, String> events = new TreeMap<>();
    for (int index = 0; index < regions.size(); index++) {
      for (int firing : regions.get(index).scheduled()) {
        events.put(firing, TwoTransitionNet.event(index, firing));
      }
    }
    return List.of(
        TwoTransitionNet.time(time),
        regions.get(0).scheduled().size() + "," + regions.get(1).scheduled().size(),
        String.join(" ", events.values()),
        transition);
  }

  private static List<List<String>> load(int number) {
    try {
      return Resources.readLines(
              Resources.getResource(NetTrace.class, "table-" + number + ".txt"), UTF_8)
          .stream()
          .map(Splitter.on('|').trimResults()::splitToList)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
