package dev.warpstep.analysis.internal.report.model;

import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.analysis.internal.report.page.Bars;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A run's stations, or other servers, ranked by utilization. */
public record StationRanking(Result result) {
  private static final String SUFFIX = ".utilization";
  private static final List<String> OTHER_MEASURES =
      List.of("population", "responseTime", "throughput");

  /** Returns a row of headings, and a row for each of the busiest. */
  public List<List<String>> table(int most, Function<Metric, String> cell) {
    List<String> busiest = result.utilizations().stream().limit(most).toList();
    List<String> measures =
        OTHER_MEASURES.stream()
            .filter(
                measure ->
                    busiest.stream()
                        .allMatch(
                            name -> result.metrics().containsKey(stationOf(name) + "." + measure)))
            .toList();
    List<List<String>> rows =
        new ArrayList<>(
            List.of(
                Cells.row("Station", Stream.concat(Stream.of("utilization"), measures.stream()))));
    for (String name : busiest) {
      Stream<String> metrics =
          Stream.concat(
              Stream.of(name), measures.stream().map(measure -> stationOf(name) + "." + measure));
      rows.add(Cells.row(stationOf(name), metrics.map(result::metric).map(cell)));
    }
    return rows;
  }

  /**
   * Names the busiest station, if there is any, and says so if the next one is within the
   * intervals.
   */
  public Optional<String> bottleneck() {
    if (result.utilizations().isEmpty()
        || result.metric(result.utilizations().get(0)).mean() <= 0) {
      return Optional.empty();
    }
    String first = result.utilizations().get(0);
    String rival =
        result.utilizations().stream()
            .skip(1)
            .limit(1)
            .filter(next -> overlap(result.metric(first), result.metric(next)))
            .map(next -> ", but " + stationOf(next) + " is too close to tell")
            .findFirst()
            .orElse("");
    return Optional.of(
        "The bottleneck is %s, with a utilization of %s%s."
            .formatted(stationOf(first), Figures.percent(result.metric(first).mean()), rival));
  }

  /** Returns whether a metric is one of a ranked station's. */
  public Predicate<String> ownsMetric() {
    Set<String> stations =
        result.utilizations().stream().map(StationRanking::stationOf).collect(Collectors.toSet());
    return name -> {
      int dot = name.indexOf('.');
      while (dot >= 0 && !stations.contains(name.substring(0, dot))) {
        dot = name.indexOf('.', dot + 1);
      }
      return dot >= 0;
    };
  }

  /** Returns the finding, the chart and the table for a report. */
  public List<Block> blocks(int most) {
    if (result.utilizations().isEmpty()) {
      return List.of();
    }
    List<Bars.Bar> bars =
        result.utilizations().stream()
            .limit(most)
            .map(name -> new Bars.Bar(stationOf(name), List.of(100 * result.metric(name).mean())))
            .toList();
    List<List<String>> rows = table(most, Figures::metric);
    List<Block> blocks = new ArrayList<>(bottleneck().map(Paragraph::finding).stream().toList());
    blocks.add(
        new Bars(
            "The busiest %s of %s"
                .formatted(bars.size(), Figures.count(result.utilizations().size(), "station")),
            "Utilization, %",
            "Station",
            List.of("Utilization, %"),
            bars));
    blocks.add(new Table(rows.get(0), rows.subList(1, rows.size())));
    return blocks;
  }

  private static boolean overlap(Metric higher, Metric lower) {
    double gap = higher.mean() - lower.mean();
    return gap == 0 || gap <= StrictMath.hypot(higher.halfWidth(), lower.halfWidth());
  }

  private static String stationOf(String metric) {
    return metric.endsWith(SUFFIX)
        ? metric.substring(0, metric.length() - SUFFIX.length())
        : metric;
  }
}
