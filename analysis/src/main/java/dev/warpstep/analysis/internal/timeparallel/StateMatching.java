package dev.warpstep.analysis.internal.timeparallel;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Farm;
import dev.warpstep.internal.text.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Cuts a run where the queue lengths return to a frequent value, which pilots find. For a Markov
 * chain that is the recurrent-state approach, and exact; otherwise it is substate matching.
 */
final class StateMatching {
  private static final int PILOTS = 8;

  private final Farm farm;
  private final Experiment experiment;
  private final Algorithm algorithm;
  private final Topology network;

  StateMatching(Farm farm, Experiment experiment, Algorithm algorithm) {
    this.farm = farm;
    this.experiment = experiment;
    this.algorithm = algorithm;
    network = experiment.network();
  }

  Estimates estimate() {
    int[] state = frequentState();
    List<double[][]> batches = run(state, experiment.batches());
    if (batches.stream().anyMatch(rows -> rows.length == 0)) {
      throw algorithm.refusal(
          "its most frequent state (%s) stayed away for over a million events, so it is unstable or has too many states"
              .formatted(describe(state)));
    }
    Map<String, Metric> metrics = Readings.ofBatches(network, batches);
    double arrivals = batches.stream().mapToDouble(rows -> rows[network.size()][0]).sum();
    metrics.put("system.arrivals", Readings.count(arrivals));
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

  /** Returns the state that most pilots name, and among equals that of the first. */
  private int[] frequentState() {
    List<double[]> named = run(new int[0], PILOTS).stream().map(rows -> rows[0]).toList();
    return Rows.counts(
        Collections.max(
            named,
            Comparator.comparingLong(
                state -> named.stream().filter(other -> Arrays.equals(state, other)).count())));
  }

  private List<double[][]> run(int[] state, int pieces) {
    return farm.run(Tours.class, Tours.input(experiment, algorithm, state), 0, pieces).stream()
        .map(Rows::unpack)
        .toList();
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
