package dev.warpstep.analysis.internal.papers.ferscha;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Cells;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.run.driver.Lockstep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;

/** The replications of one way to run a model, and the figures that the study takes from them. */
record Variant(String name, List<Result> runs) {
  /** A figure of a run. */
  record Measure(String column, String heading, ToDoubleFunction<Result> of) {
    static final Measure SUPERSTEPS =
        new Measure("supersteps", "Supersteps", run -> (double) run.supersteps().total());
    static final Measure WORK =
        new Measure(
            "processedPerCommitted", "Processed ÷ committed", run -> 1 / run.commitEfficiency());
    static final Measure ANTI_MESSAGES =
        new Measure("antiMessages", "Anti-messages", run -> (double) run.events().antiMessages());
    static final Measure SECONDS =
        new Measure("seconds", "Seconds on one core", run -> run.seconds().simulation());

    static Measure count(String name, String heading) {
      return new Measure(
          name, heading, run -> (double) run.protocolCounts().getOrDefault(name, 0L));
    }
  }

  /**
   * Runs all variants in turn with one seed, and again with the next, so that a noisy machine slows
   * them alike. A first round only warms the compiler up.
   */
  static List<Variant> inRounds(
      ExperimentRunner runner, String stage, int rounds, Map<String, LongFunction<Result>> bySeed) {
    List<List<Result>> results =
        runner.inTurn(
            stage,
            Collections.nCopies(rounds + 1, List.copyOf(bySeed.values())),
            (variants, seed) -> variants.stream().map(variant -> variant.apply(seed)).toList());
    List<Variant> variants = new ArrayList<>();
    for (String name : bySeed.keySet()) {
      int place = variants.size();
      variants.add(
          new Variant(name, results.stream().skip(1).map(round -> round.get(place)).toList()));
    }
    return variants;
  }

  static LongFunction<Result> inLockstep(Simulation simulation) {
    return seed -> Lockstep.study(simulation.seed(seed));
  }

  static Table table(String heading, List<Variant> variants, List<Measure> measures) {
    return new Table(
        Cells.row(heading, measures.stream().map(Measure::heading)),
        variants.stream()
            .map(
                variant ->
                    Cells.row(
                        variant.name(),
                        measures.stream().map(measure -> variant.estimate(measure).text())))
            .toList());
  }

  static DataTable data(String name, List<Variant> variants, List<Measure> measures) {
    List<ObjectNode> rows = new ArrayList<>();
    for (Variant variant : variants) {
      ObjectNode row = Json.object().put("variant", variant.name());
      measures.forEach(measure -> DataTable.put(row, measure.column(), variant.estimate(measure)));
      rows.add(row);
    }
    return new DataTable(name, rows);
  }

  MeanEstimate estimate(Measure measure) {
    return MeanEstimate.of(runs, measure.of());
  }

  /** Returns this one's figure ÷ another's, round by round. */
  MeanEstimate over(Variant other, Measure measure) {
    List<Double> ratios =
        Streams.zip(
                runs.stream(),
                other.runs.stream(),
                (a, b) -> measure.of().applyAsDouble(a) / measure.of().applyAsDouble(b))
            .toList();
    return MeanEstimate.of(ratios, Double::doubleValue);
  }

  /** Judges that this one's figure is the smaller. */
  Evidence beats(Variant other, Measure measure) {
    MeanEstimate ratio = over(other, measure);
    return Evidence.trend(List.of(ratio), each -> Truth.below(each, 1))
        .noting(ratio.text() + " times as much");
  }
}
