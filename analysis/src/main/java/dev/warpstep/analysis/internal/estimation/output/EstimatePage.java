package dev.warpstep.analysis.internal.estimation.output;

import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.internal.report.model.MetricBlocks;
import dev.warpstep.analysis.internal.report.model.SeriesCharts;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The report of an estimation: its warnings, its means, and then its curves. */
public final class EstimatePage {
  private static final int MOST_ROWS = 1000;
  private static final int MOST_COLUMNS = 6;

  private final EstimationGrid grid;
  private final GridSummary summary;
  private final List<String> charted;

  /** Takes a grid with one or more points, and the metrics that the user named. */
  public EstimatePage(EstimationGrid grid, List<String> named) {
    this.grid = grid;
    summary = new GridSummary(grid);
    charted =
        named.isEmpty()
            ? MetricBlocks.featured(
                summary.metrics(),
                name ->
                    grid.points().stream()
                        .map(point -> GridSummary.metricOf(point, name).mean())
                        .toList())
            : named;
  }

  public Page toPage() {
    Map<String, TimeSeries> series = new LinkedHashMap<>();
    grid.points().forEach(point -> series.put(summary.labelOf(point), point.result().series()));
    List<Block> notes =
        Stream.concat(Stream.of(summary.heading()), summary.notes().stream())
            .<Block>map(Paragraph::note)
            .toList();
    return new Page(
        "Estimates for " + summary.run().model(),
        List.of(
            new Section(
                "Warnings", summary.warnings().stream().<Block>map(Paragraph::warning).toList()),
            new Section("Sweep", new SweepCharts(grid).of(charted)),
            new Section("Means with 95% intervals", means()),
            new Section(summary.differencesHeading(), differences()),
            new Section("Over time", SeriesCharts.of(series)),
            new Section(
                "Distributions",
                grid.parameters().isEmpty()
                    ? MetricBlocks.distributions(grid.at().metrics())
                    : List.of()),
            new Section("What was run", notes)));
  }

  private List<String> tabled() {
    return (summary.isNarrow()
            ? summary.metrics().stream().limit(MOST_ROWS)
            : charted.stream().limit(MOST_COLUMNS))
        .toList();
  }

  private List<Block> means() {
    List<String> names = tabled();
    List<List<String>> rows = summary.means(names, Figures::metric);
    List<Block> blocks =
        new ArrayList<>(
            grid.parameters().isEmpty()
                ? MetricBlocks.tables(names, grid.at().metrics())
                : List.of(
                    new Table(
                        rows.get(0), rows.subList(1, rows.size()), new GridTables(grid).means())));
    if (summary.metrics().size() > names.size()) {
      blocks.add(Paragraph.note("More metrics are in estimate.csv."));
    }
    return blocks;
  }

  private List<Block> differences() {
    List<List<String>> rows = summary.differences(tabled(), Figures::metric);
    return rows.isEmpty()
        ? List.of()
        : List.of(
            new Table(rows.get(0), rows.subList(1, rows.size())),
            Paragraph.note("differences.csv also compares each point with its neighbours."));
  }
}
