package dev.warpstep.cli.internal.display;

import com.google.common.base.CaseFormat;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.analysis.internal.report.model.StationRanking;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.cli.internal.option.EngineNames;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results of one model as text, with a column for each run. */
public final class ResultTable {
  private static final int MOST_DECISIONS = 4;
  private static final int MOST_STATIONS = 5;

  private final List<Result> results;
  private final Table table = new Table();

  private ResultTable(List<Result> results) {
    this.results = results;
  }

  /**
   * Shows one run: the model's metrics with the named ones first, its stations, and then the
   * engine.
   */
  public static String of(Result result, List<String> named) {
    ResultTable text = new ResultTable(List.of(result));
    StationRanking ranking = new StationRanking(result);
    List<String> shown = MetricRows.choose(result.metrics().keySet(), named, ranking.ownsMetric());
    Table metrics = new Table();
    MetricRows.add(shown, List.of(result.metrics()), metrics);
    boolean brief = shown.size() < result.metrics().size();
    text.addEngineRows(!brief);
    return Table.paragraphs(
        heading(result.run()),
        metrics.asFigures() + spanOf(result),
        result.utilizations().size() > 1 || (brief && !result.utilizations().isEmpty())
            ? Table.of(ranking.table(MOST_STATIONS, TerminalFigures::metric)).asFigures()
                + ranking.bottleneck().map(sentence -> "\n" + sentence).orElse("")
            : "",
        text.table.asFigures(),
        Stream.concat(
                text.remainder(shown), decisions(result.decisions(), brief ? 1 : MOST_DECISIONS))
            .collect(Collectors.joining("\n")));
  }

  /** Shows runs side by side, the engines first. */
  public static String comparing(List<Result> results) {
    ResultTable text = new ResultTable(results);
    text.addEngineRows(true);
    List<String> shown =
        MetricRows.choose(results.get(0).metrics().keySet(), List.of(), name -> false);
    MetricRows.add(shown, results.stream().map(Result::metrics).toList(), text.table);
    return Table.paragraphs(
        heading(results.get(0).run()),
        text.table.asFigures() + spanOf(results.get(0)),
        text.remainder(shown).collect(Collectors.joining()));
  }

  private static String spanOf(Result result) {
    return result.metrics().isEmpty() ? "" : "\n" + Figures.span(result.run(), result.time());
  }

  private Stream<String> remainder(List<String> shown) {
    return MetricRows.remainder(shown.size(), results.get(0).metrics().size(), "result.json");
  }

  private static Stream<String> decisions(List<Result.Decision> all, int most) {
    int skipped = Math.max(0, all.size() - most);
    return Stream.concat(
        skipped > 0
            ? Stream.of(skipped + " earlier decisions are in --json and result.json.")
            : Stream.empty(),
        all.stream()
            .skip(skipped)
            .map(
                decision ->
                    (decision.seconds() == 0
                            ? ""
                            : "After " + TerminalFigures.seconds(decision.seconds()) + ": ")
                        + decision.reason()));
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

  private void addEngineRows(boolean inFull) {
    row(
        "Engine",
        result ->
            result.run().tuning().adaptive()
                ? EngineNames.AUTOMATIC
                : Labels.of(result.run().engine()));
    row("Stopped by", result -> Labels.of(result.stopReason()));
    row("Simulation time", result -> TerminalFigures.rounded(result.time()));
    row("Events committed", result -> Figures.count(result.events().committed()));
    if (inFull && results.stream().anyMatch(ResultTable::isParallel)) {
      addParallelRows();
    }
    row("Wall time simulating", result -> TerminalFigures.seconds(result.seconds().simulation()));
    row("Wall time in all", result -> TerminalFigures.seconds(result.seconds().total()));
    row("Events per second", result -> Figures.count(Math.round(result.eventsPerSecond())));
    row("Digest", Result::digest);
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
