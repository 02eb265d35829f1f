package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.BatchMetrics;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.StationSums;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.VisitedStation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds a finite Markov chain's stationary distribution as a high power of its transition matrix.
 * All factors of that prefix are equal, so each job raises the last one's result to a fixed power.
 */
public final class MarkovPrefix {
  private static final int MOST_STATES = 500;
  private static final int MOST_JOBS = 16;
  private static final double SETTLED = 1e-13;

  /** Steps come a little faster than any state is left, so the chain has no period. */
  private static final double SLACK = 1.1;

  private record Transition(int from, int to, double rate) {}

  private final WorkDistributor distributor;
  private final Experiment experiment;
  private final Topology network;
  private final List<int[]> states = new ArrayList<>();
  private final Map<List<Integer>, Integer> numbers = new HashMap<>();

  public MarkovPrefix(WorkDistributor distributor, Experiment experiment) {
    this.distributor = distributor;
    this.experiment = experiment;
    network = experiment.network();
  }

  public Estimates estimate() {
    double[][] power = transitionMatrix();
    int jobs = 0;
    for (; !rowsAgree(power); jobs++) {
      if (jobs == MOST_JOBS) {
        throw Algorithm.MARKOV_PREFIX.refusal("its long-run behaviour depends on how it starts");
      }
      power = MatrixPower.raise(distributor, power, Math.min(experiment.batches(), power.length));
    }
    StationSums[] meters = StationSums.array(network.size());
    for (int state = 0; state < states.size(); state++) {
      visit(state, power[0][state], meters);
    }
    String note =
        "Algorithm markov-prefix; states: %s; Hama jobs: %s. The means are computed and not sampled."
            .formatted(states.size(), jobs);
    return new Estimates(BatchMetrics.ofExpectations(network, meters), false, List.of(note));
  }

  /** Returns the matrix of the uniformised chain over the states that can be reached. */
  private double[][] transitionMatrix() {
    number(network.initialJobs());
    StationSums[] unused = StationSums.array(network.size());
    List<Transition> transitions = new ArrayList<>();
    double pace = 0;
    for (int state = 0; state < states.size(); state++) {
      List<Transition> out = visit(state, 0, unused);
      transitions.addAll(out);
      pace = Math.max(pace, SLACK * out.stream().mapToDouble(Transition::rate).sum());
    }
    double[][] matrix = new double[states.size()][states.size()];
    for (int state = 0; state < matrix.length; state++) {
      matrix[state][state] = 1;
    }
    for (Transition transition : transitions) {
      matrix[transition.from()][transition.to()] += transition.rate() / pace;
      matrix[transition.from()][transition.from()] -= transition.rate() / pace;
    }
    return matrix;
  }

  /** Returns the ways out of a state, and meters what is expected of a stay in it. */
  private List<Transition> visit(int state, double stay, StationSums[] meters) {
    List<Transition> transitions = new ArrayList<>();
    int[] jobs = states.get(state);
    for (int from = 0; from < jobs.length; from++) {
      VisitedStation site = network.site(from);
      meters[from].hold(site, jobs[from], stay);
      for (int link = 0; link < site.targets().size() && site.rate(jobs[from]) > 0; link++) {
        double rate = site.rate(jobs[from]) * site.shares().get(link);
        int[] after = jobs.clone();
        network.move(after, from, site.targets().get(link), meters, rate * stay);
        transitions.add(new Transition(state, number(after), rate));
      }
    }
    return transitions;
  }

  private int number(int[] jobs) {
    int number =
        numbers.computeIfAbsent(Arrays.stream(jobs).boxed().toList(), key -> states.size());
    if (number == MOST_STATES) {
      throw Algorithm.MARKOV_PREFIX.refusal(
          "it has more than " + MOST_STATES + " states, for which recurrent-state is meant");
    }
    if (number == states.size()) {
      states.add(jobs);
    }
    return number;
  }

  private static boolean rowsAgree(double[][] matrix) {
    return Arrays.stream(matrix).allMatch(row -> MathArrays.distanceInf(row, matrix[0]) < SETTLED);
  }
}
