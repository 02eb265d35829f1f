package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.PrecisionRounds;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Ratios;
import dev.warpstep.internal.model.access.StatisticKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes the runs that count, and estimates each mean as a ratio of their {@link Sums}. The runs are
 * independent, so the interval is that of Wang's equation 6.4, with Student's t for few runs.
 */
final class ProductionRuns {
  static final int MOST_RUNS = 1_000_000;

  private static final int USUAL_RUNS = 20;
  private static final double GROWTH = 2;
  private static final int MOST_RUNS_FOR_PRECISION = 100_000;

  private final WorkDistributor distributor;
  private final RestartableSimulation restartable;
  private final Request request;

  ProductionRuns(WorkDistributor distributor, RestartableSimulation restartable, Request request) {
    this.distributor = distributor;
    this.restartable = restartable;
    this.request = request;
    request.metrics().forEach(restartable::indexOf);
    if (firstRuns() < 2 || firstRuns() > MOST_RUNS) {
      throw new InvalidInputException(
          "The number of runs must be from 2 to %s, not %s.".formatted(MOST_RUNS, firstRuns()));
    }
  }

  int firstRuns() {
    return request.piecesOr(USUAL_RUNS);
  }

  /** Estimates the statistics of some kinds, and adds notes on the runs that it took. */
  Map<String, Metric> estimate(
      Class<? extends RestartWork> work,
      Frame input,
      Set<StatisticKind> kinds,
      List<String> notes) {
    for (String name : request.metrics()) {
      if (!kinds.contains(restartable.statistics().get(restartable.indexOf(name)).kind())) {
        throw new InvalidInputException(
            "Cycles from this state give no estimate of '" + name + "'; use replications.");
      }
    }
    PrecisionRounds rounds =
        new PrecisionRounds(
            request.precision(), GROWTH, GROWTH, MOST_RUNS_FOR_PRECISION, this::improvable);
    List<Frame> runs = distributor.runInRounds(work, input, firstRuns(), rounds);
    notes.add(
        rounds.areEnough(runs)
            ? "The estimates come from " + runs.size() + " runs."
            : "The precision was not reached in " + runs.size() + " runs.");

    if (request.precision().isPresent() && improvable(runs).count() < request.metrics().size()) {
      notes.add("The precision was NOT shown for a metric that had no value or no spread.");
    }

    Map<String, Metric> metrics = new LinkedHashMap<>();
    restartable.statistics().stream()
        .filter(statistic -> kinds.contains(statistic.kind()))
        .forEach(each -> metrics.put(each.name(), ratio(runs, each.name())));
    return metrics;
  }

  /** More runs do not help a metric that has no value or no spread, so it holds nothing up. */
  private Stream<Metric> improvable(List<Frame> runs) {
    return request.metrics().stream()
        .map(name -> ratio(runs, name))
        .filter(metric -> !Double.isNaN(metric.mean()) && metric.halfWidth() != 0);
  }

  private Metric ratio(List<Frame> runs, String name) {
    int index = restartable.indexOf(name);
    boolean perRun = restartable.statistics().get(index).kind() == StatisticKind.COUNTER;
    double[] amounts = runs.stream().mapToDouble(run -> Sums.amount(run, index)).toArray();
    double[] sizes = runs.stream().mapToDouble(run -> perRun ? 1 : Sums.size(run, index)).toArray();
    return restartable.statistics().get(index).kind().isTally()
        ? Ratios.ofTally(amounts, sizes)
        : Ratios.estimate(amounts, sizes);
  }
}
