package dev.warpstep.models.internal.queueing.jmt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The exact solution of the network in fcfs.jsimg, lcfs.jsimg and ps.jsimg, as a Markov chain. Jobs
 * of class 1 and 2 are written as those digits.
 */
final class TwoClassChain {
  private static final String JOBS = "1111122";

  private final String order;
  private final Map<State, Map<State, Double>> rates = new LinkedHashMap<>();
  private final Map<State, Double> weights = new LinkedHashMap<>();

  /** Both lines, served from the left, and the phase of service at Queue 2 (0 before it starts). */
  private record State(String first, String second, int phase) {
    long count(String station, char job) {
      return switch (station) {
        case "Queue 1" -> in(first, job);
        case "Queue 2" -> in(second, job);
        default -> in(JOBS, job) - in(first + second, job);
      };
    }

    private static long in(String line, char job) {
      return line.chars().filter(other -> other == job).count();
    }
  }

  /** Solves the chain for the order of service at Queue 2: fcfs, lcfs or ps. */
  TwoClassChain(String order) {
    this.order = order;
    Deque<State> unexplored = new ArrayDeque<>(List.of(new State("", "", 0)));
    while (!unexplored.isEmpty()) {
      State state = unexplored.pop();
      if (rates.putIfAbsent(state, new LinkedHashMap<>()) == null) {
        leaveDelay(state);
        leaveFirst(state);
        serveSecond(state);
        unexplored.addAll(rates.get(state).keySet());
      }
    }
    balance();
  }

  double population(String station, char job) {
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    return weights.keySet().stream()
            .mapToDouble(state -> weights.get(state) * state.count(station, job))
            .sum()
        / total;
  }

  private void leaveDelay(State state) {
    for (char job : List.of('1', '2')) {
      double half = state.count("Delay 1", job) * (job == '1' ? 0.2 : 1) / 2;
      String line = state.second();
      String joined =
          order.equals("lcfs") && !line.isEmpty()
              ? line.substring(0, 1) + job + line.substring(1)
              : line + job;
      move(state, new State(state.first() + job, line, state.phase()), half);
      move(state, new State(state.first(), joined, state.phase()), half);
    }
  }

  private void leaveFirst(State state) {
    if (!state.first().isEmpty()) {
      char job = state.first().charAt(0);
      String rest = state.first().substring(1);
      double back = job == '1' ? 0.3 : 0.5;
      move(state, new State(rest + job, state.second(), state.phase()), back);
      move(state, new State(rest, state.second(), state.phase()), 1 - back);
    }
  }

  private void serveSecond(State state) {
    String line = state.second();
    if (order.equals("ps")) {
      // Under processor sharing only the means matter: 4 / 0.8 and 0.6 / 0.5 + 0.4 / 0.2.
      for (int i = 0; i < line.length(); i++) {
        State next = new State(state.first(), line.substring(0, i) + line.substring(i + 1), 0);
        move(state, next, 1 / (line.charAt(i) == '1' ? 5 : 3.2) / line.length());
      }
    } else if (!line.isEmpty()) {
      State done = new State(state.first(), line.substring(1), 0);
      State nextPhase = new State(state.first(), line, state.phase() + 1);
      if (line.charAt(0) == '1') {
        move(state, state.phase() == 3 ? done : nextPhase, 0.8);
      } else if (state.phase() == 0) {
        // The hyperexponential time in Coxian form: 0.6 × 0.5 + 0.4 × 0.2 is its first hazard.
        move(state, done, 0.38);
        move(state, nextPhase, 0.5 - 0.38);
      } else {
        move(state, done, 0.2);
      }
    }
  }

  private void move(State from, State to, double rate) {
    if (rate > 0 && !from.equals(to)) {
      rates.get(from).merge(to, rate, Double::sum);
    }
  }

  /** Gauss-Seidel sweeps over the balance equations. */
  private void balance() {
    Map<State, Map<State, Double>> inflow = new HashMap<>();
    rates.forEach(
        (from, out) -> {
          weights.put(from, 1.0);
          out.forEach(
              (to, rate) -> inflow.computeIfAbsent(to, state -> new HashMap<>()).put(from, rate));
        });
    double change = 1;
    while (change > 1e-6) {
      change = 0;
      for (State state : rates.keySet()) {
        double in = 0;
        for (Map.Entry<State, Double> flow : inflow.get(state).entrySet()) {
          in += weights.get(flow.getKey()) * flow.getValue();
        }
        double weight =
            in / rates.get(state).values().stream().mapToDouble(Double::doubleValue).sum();
        // Going only part of the way keeps the sweeps from cycling.
        double step = 0.9 * (weight - weights.get(state));
        change = Math.max(change, Math.abs(step) / weight);
        weights.merge(state, step, Double::sum);
      }
    }
  }
}
