package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.BatchMetrics;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.RowWork;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a run where the queue lengths return to a frequent value, which pilots find. For a Markov
 * chain that is the recurrent-state approach, and exact; otherwise it is substate matching.
 */
public final class StateMatching {
  private final WorkDistributor distributor;
  private final Experiment experiment;
  private final Algorithm algorithm;
  private final Topology network;

  public StateMatching(WorkDistributor distributor, Experiment experiment, Algorithm algorithm) {
    this.distributor = distributor;
    this.experiment = experiment;
    this.algorithm = algorithm;
    network = experiment.network();
  }

  public Estimates estimate() {
    int[] state = TourPilot.frequentState(distributor, experiment, algorithm);
    Walks walks = new Walks(experiment, algorithm, state);
    List<double[][]> batches =
        RowWork.share(distributor, Tours.class, walks.toRows(), experiment.batches());
    if (batches.stream().anyMatch(rows -> rows.length == 0)) {
      throw algorithm.refusal(
          "its most frequent state (%s) stayed away for over a million events, so it is unstable or has too many states"
              .formatted(describe(state)));
    }
    Map<String, Metric> metrics = BatchMetrics.ofBatches(network, batches);
    double arrivals = batches.stream().mapToDouble(rows -> rows[network.size()][0]).sum();
    metrics.put("system.arrivals", BatchMetrics.count(arrivals));
    List<String> notes = new ArrayList<>();
    notes.add(
        "Algorithm %s; batches: %s; each begins and ends with %s."
            .formatted(Labels.of(algorithm), experiment.batches(), describe(state)));
    boolean approximate = algorithm == Algorithm.SUBSTATE;
    if (approximate) {
      notes.add(
          "Batches match in their queue lengths, but not in the order of the jobs or the service that remains, so short batches add a bias.");
    }
    if (network.jobClass().hasLength()) {
      notes.add("The jobs' lengths are drawn once, and the intervals hold for that draw alone.");
    }
    return new Estimates(metrics, approximate, notes);
  }

  private String describe(int[] state) {
    String held =
        IntStream.range(0, state.length)
            .filter(site -> state[site] > 0)
            .mapToObj(site -> state[site] + " at '" + network.site(site).name() + "'")
            .collect(Collectors.joining(", "));
    return held.isEmpty() ? "no jobs" : held;
  }
}
