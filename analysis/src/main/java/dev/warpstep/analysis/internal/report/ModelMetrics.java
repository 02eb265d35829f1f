package dev.warpstep.analysis.internal.report;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Csv;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.files.result.RunFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The model's statistics, once for all the runs that agree on them. */
final class ModelMetrics {
  private static final int MOST_SHOWN = 100;
  private static final int DIGITS = 6;

  private ModelMetrics() {}

  static Section section(List<Run> runs) {
    return Sections.perAnswer(
        "Metrics",
        runs,
        result -> Optional.of(result.metrics()).filter(metrics -> !metrics.isEmpty()),
        (metrics, sharing) -> List.of(Paragraph.note(scope(metrics, sharing)), table(metrics)));
  }

  private static String scope(Map<String, Metric> metrics, List<Run> runs) {
    String scope = Run.names(runs) + ". The half-width is that of the 95% confidence interval.";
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

  private static Table table(Map<String, Metric> metrics) {
    List<String> names = metrics.keySet().stream().limit(MOST_SHOWN).toList();
    List<Double> probabilities =
        metrics.values().stream()
            .limit(MOST_SHOWN)
            .flatMap(metric -> metric.quantiles().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    List<String> headings = new ArrayList<>(List.of("Metric", "Mean", "Half-width"));
    probabilities.forEach(p -> headings.add("Quantile " + Numbers.exact(p)));
    List<List<String>> rows = new ArrayList<>();
    Csv exact = new Csv(headings);
    for (String name : names) {
      Metric metric = Objects.requireNonNull(metrics.get(name));
      List<Double> values = values(metric, probabilities);
      Stream<String> rounded =
          Stream.concat(
              Stream.of(Figures.significant(metric.mean(), Figures.digitsOf(metric, DIGITS))),
              values.stream().skip(1).map(value -> Figures.significant(value, DIGITS)));
      rows.add(Cells.row(name, rounded));
      exact.row(Cells.row(name, values.stream()));
    }
    return new Table(headings, rows, exact);
  }

  private static List<Double> values(Metric metric, List<Double> probabilities) {
    List<Double> values = new ArrayList<>(List.of(metric.mean(), metric.halfWidth()));
    probabilities.forEach(p -> values.add(metric.quantiles().getOrDefault(p, Double.NaN)));
    return values;
  }
}
