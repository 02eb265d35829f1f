package dev.warpstep.cli.internal.display;

import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.internal.estimation.output.GridSummary;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An estimate as text: its warnings, its means, their differences, and how they came about. */
public final class EstimateTable {
  private static final int MOST_COLUMNS = 3;

  private EstimateTable() {}

  /** Takes a grid with one or more points, and the metrics to show first. */
  public static String of(EstimationGrid grid, List<String> named) {
    GridSummary summary = new GridSummary(grid);
    List<String> shown = MetricRows.choose(summary.metrics(), named, name -> false);
    if (!summary.isNarrow()) {
      shown = shown.stream().limit(named.isEmpty() ? MOST_COLUMNS : named.size()).toList();
    }
    Table means = Table.of(summary.means(shown, TerminalFigures::metric));
    if (grid.parameters().isEmpty()) {
      means = Table.of(summary.means(List.of(), TerminalFigures::metric));
      MetricRows.add(shown, List.of(grid.at().metrics()), means);
    }
    List<List<String>> differences =
        summary.differences(named.isEmpty() ? shown : named, TerminalFigures::metric);
    return Table.paragraphs(
        summary.warnings().stream()
            .map(warning -> "Warning: " + warning)
            .collect(Collectors.joining("\n")),
        summary.heading(),
        means.asFigures(),
        differences.isEmpty()
            ? ""
            : summary.differencesHeading() + "\n" + Table.of(differences).asFigures(),
        Stream.concat(
                summary.notes().stream(),
                MetricRows.remainder(shown.size(), summary.metrics().size(), "estimate.csv"))
            .collect(Collectors.joining("\n")));
  }
}
