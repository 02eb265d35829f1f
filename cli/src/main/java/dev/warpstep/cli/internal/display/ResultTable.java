package dev.warpstep.cli.internal.display;

import com.google.common.base.CaseFormat;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Results of one model as text, with a column for each run. */
public final class ResultTable {
  public static final int MOST_METRICS = 120;
  private static final int MOST_DECISIONS = 4;

  private final List<Result> results;
  private final Table table = new Table();

  private ResultTable(List<Result> results) {
    this.results = results;
  }

  public static String of(List<Result> results) {
    return heading(results.get(0).run())
        + "\n\n"
        + new ResultTable(results).render()
        + decisions(results.get(0).decisions());
  }

  private static String decisions(List<Result.Decision> all) {
    StringBuilder text = new StringBuilder(all.isEmpty() ? "" : "\n");
    int skipped = Math.max(0, all.size() - MOST_DECISIONS);
    if (skipped > 0) {
      text.append("\n").append(skipped).append(" earlier decisions are in --json and result.json.");
    }
    for (Result.Decision decision : all.subList(skipped, all.size())) {
      String when =
          decision.seconds() == 0
              ? ""
              : "After " + TerminalFigures.seconds(decision.seconds()) + ": ";
      text.append("\n").append(when).append(decision.reason());
    }
    return text.toString();
  }

  private static String heading(RunDescription run) {
    StringBuilder heading = new StringBuilder(run.model());
    run.parameters()
        .forEach((name, value) -> heading.append(' ').append(name).append('=').append(value));
    heading.append(", seed ").append(run.seed());
    if (run.warmup() > 0) {
      heading.append(", warm-up ").append(Numbers.exact(run.warmup()));
    }
    return heading.toString();
  }

  private String render() {
    row(
        "Engine",
        result ->
            result.run().tuning().adaptive()
                ? EngineNames.AUTOMATIC
                : Labels.of(result.run().engine()));
    row("Stopped by", result -> Labels.of(result.stopReason()));
    row("Simulation time", result -> TerminalFigures.rounded(result.time()));
    row("Events committed", result -> Figures.count(result.events().committed()));
    if (results.stream().anyMatch(ResultTable::isParallel)) {
      addParallelRows();
    }
    row("Wall time simulating", result -> TerminalFigures.seconds(result.seconds().simulation()));
    row("Wall time in all", result -> TerminalFigures.seconds(result.seconds().total()));
    row("Events per second", result -> Figures.count(Math.round(result.eventsPerSecond())));
    row("Digest", Result::digest);
    Set<String> metrics = results.get(0).metrics().keySet();
    metrics.stream().limit(MOST_METRICS).forEach(this::addMetricRows);
    int more = metrics.size() - MOST_METRICS;
    return table.asFigures()
        + (more > 0
            ? "\n\n" + Figures.count(more) + " more metrics are in --json and result.json."
            : "");
  }

  private void addParallelRows() {
    parallelRow("Events rolled back", result -> Figures.count(result.events().rolledBack()));
    parallelRow("Anti-messages", result -> Figures.count(result.events().antiMessages()));
    parallelRow("Remote events", result -> Figures.percent(result.remoteShare()));
    parallelRow("Peers", result -> Figures.count(result.run().peers()));
    parallelRow("Exchange", result -> Labels.of(result.run().exchange()));
    parallelRow("Supersteps", result -> Figures.count(result.supersteps().total()));
    parallelRow(
        "  event-processing", result -> Figures.count(result.supersteps().eventProcessing()));
    parallelRow("  min-reduction", result -> Figures.count(result.supersteps().minReduction()));
    results.stream()
        .flatMap(result -> result.protocolCounts().keySet().stream())
        .distinct()
        .forEach(this::addCountRow);
    parallelRow("Event efficiency", result -> Figures.percent(result.eventEfficiency()));
    parallelRow("Commit efficiency", result -> Figures.percent(result.commitEfficiency()));
  }

  private void addCountRow(String name) {
    String words = CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, name).replace('-', ' ');
    row(
        words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1),
        result ->
            Optional.ofNullable(result.protocolCounts().get(name)).map(Figures::count).orElse("-"));
  }

  private void addMetricRows(String name) {
    row(name, result -> TerminalFigures.metric(result.metric(name)));
    for (double probability : results.get(0).metric(name).quantiles().keySet()) {
      row(
          "  " + TerminalFigures.rounded(100 * probability) + "% quantile",
          result ->
              TerminalFigures.rounded(
                  result.metric(name).quantiles().getOrDefault(probability, Double.NaN)));
    }
  }

  private void parallelRow(String label, Function<Result, String> cell) {
    row(label, result -> isParallel(result) ? cell.apply(result) : "-");
  }

  private void row(String label, Function<Result, String> cell) {
    table.add(label, results, cell);
  }

  private static boolean isParallel(Result result) {
    return result.run().engine() != Engine.SEQUENTIAL
        && (result.decisions().isEmpty()
            || result.decisions().stream().anyMatch(decision -> decision.peers() > 1));
  }
}
