package dev.warpstep.cli.internal.display;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Which metrics the terminal shows, and their rows. */
final class MetricRows {
  /** A model with no more metrics than this has them all shown. */
  static final int MOST_IN_FULL = 60;

  static final int MOST_IN_BRIEF = 8;
  private static final int MOST_LEADING = 24;

  private MetricRows() {}

  /**
   * Returns the named metrics first. Of very many, it returns a few that are not shown elsewhere,
   * or the leading ones that are the whole model's, and so have no dot in their names.
   */
  static List<String> choose(
      Collection<String> all, List<String> named, Predicate<String> shownElsewhere) {
    boolean brief = all.size() > MOST_IN_FULL;
    long leading = all.stream().takeWhile(name -> !name.contains(".")).limit(MOST_LEADING).count();
    return Stream.concat(
            named.stream().filter(all::contains),
            all.stream().filter(name -> !brief || !shownElsewhere.test(name)))
        .distinct()
        .limit(brief ? Math.max(named.size() + leading, MOST_IN_BRIEF) : MOST_IN_FULL)
        .toList();
  }

  /**
   * Adds a row for each metric, with a cell for each column. An alias gets no rows for its extremes
   * and quantiles.
   */
  static void add(List<String> names, List<Map<String, Metric>> columns, Table table) {
    Set<Metric> detailed = new HashSet<>();
    boolean brief = names.size() < columns.get(0).size();
    for (String name : names) {
      List<Metric> cells =
          columns.stream()
              .map(
                  metrics ->
                      metrics.getOrDefault(name, new Metric(Double.NaN, Double.NaN, Map.of())))
              .toList();
      table.add(name, cells, TerminalFigures::metric);
      Metric first = cells.get(0);
      boolean isTally = !Double.isNaN(first.minimum()) || !first.quantiles().isEmpty();
      if (isTally && (!brief || detailed.isEmpty()) && detailed.add(first)) {
        table.add(
            "  minimum to maximum",
            cells,
            metric -> TerminalFigures.range(metric.minimum(), metric.maximum()));
        for (double probability : first.quantiles().keySet()) {
          table.add(
              "  " + TerminalFigures.rounded(100 * probability) + "% quantile",
              cells,
              metric -> TerminalFigures.quantile(metric, probability));
        }
      }
    }
  }

  /** Says where the metrics are that were left out, if any were. */
  static Stream<String> remainder(int shown, int all, String file) {
    return shown < all
        ? Stream.of(Figures.count(all - shown) + " more metrics are in --json and " + file + ".")
        : Stream.empty();
  }
}
