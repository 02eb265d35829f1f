package dev.warpstep.analysis.internal.report;

import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Sampling;
import dev.warpstep.TimeSeries;
import dev.warpstep.analysis.internal.report.model.MetricBlocks;
import dev.warpstep.analysis.internal.report.model.SeriesCharts;
import dev.warpstep.analysis.internal.report.model.StationRanking;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.result.RunFolder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** What the model found, once for all the runs that agree on it. */
final class ModelResults {
  private static final int MOST_SHOWN = 100;
  private static final int MOST_STATIONS = 20;

  /** Of these, aliases and constant zeros get no chart. */
  private static final int MOST_SERIES_READ = 50;

  private ModelResults() {}

  static Section warnings(List<Run> runs) {
    return Sections.perAnswer(
        "Warnings",
        runs,
        result -> Optional.of(result.warnings()).filter(warnings -> !warnings.isEmpty()),
        (warnings, sharing) ->
            warnings.stream()
                .<Block>map(
                    warning ->
                        Paragraph.warning(
                            sharing.size() == runs.size()
                                ? warning
                                : Run.names(sharing) + ": " + warning))
                .toList());
  }

  static List<Section> sections(List<Run> runs) {
    return List.of(
        perMetrics(
            "Metrics",
            runs,
            (result, sharing) ->
                Cells.row(
                    Paragraph.note(
                        Figures.span(result.run(), result.time())
                            + " "
                            + scope(result.metrics(), sharing)),
                    MetricBlocks.tables(firstNames(result, MOST_SHOWN), result.metrics())
                        .stream())),
        perMetrics(
            "Over time",
            runs,
            (result, sharing) -> SeriesCharts.of(Map.of("", seriesOf(result, sharing.get(0))))),
        perMetrics(
            "Distributions",
            runs,
            (result, sharing) -> MetricBlocks.distributions(result.metrics())),
        perMetrics(
            "Stations",
            runs,
            (result, sharing) -> new StationRanking(result).blocks(MOST_STATIONS)));
  }

  private static Section perMetrics(
      String heading, List<Run> runs, BiFunction<Result, List<Run>, List<Block>> content) {
    return Sections.perAnswer(
        heading,
        runs,
        result -> Optional.of(result.metrics()).filter(metrics -> !metrics.isEmpty()),
        (metrics, sharing) -> {
          List<Block> blocks = content.apply(sharing.get(0).result().orElseThrow(), sharing);
          boolean needsOwner =
              sharing.size() < runs.size() && !blocks.isEmpty() && !heading.equals("Metrics");
          return needsOwner
              ? Cells.row(Paragraph.note(Run.names(sharing) + ":"), blocks.stream())
              : blocks;
        });
  }

  private static TimeSeries seriesOf(Result result, Run run) {
    List<String> named = result.run().sampling().map(Sampling::metrics).orElse(List.of());
    return run.stored().series(named.isEmpty() ? firstNames(result, MOST_SERIES_READ) : named);
  }

  private static List<String> firstNames(Result result, int most) {
    return result.metrics().keySet().stream().limit(most).toList();
  }

  private static String scope(Map<String, Metric> metrics, List<Run> runs) {
    String scope =
        Run.names(runs)
            + ". Half-widths, and ranges in brackets, are those of 95% confidence intervals.";
    if (metrics.size() <= MOST_SHOWN) {
      return scope;
    }
    return "%s These are the first %s of %s; the other %s are in %s."
        .formatted(
            scope,
            MOST_SHOWN,
            Figures.count(metrics.size(), "metric"),
            Figures.count(metrics.size() - MOST_SHOWN),
            runs.get(0).stored().folder().folder(RunFolder.RESULT));
  }
}
