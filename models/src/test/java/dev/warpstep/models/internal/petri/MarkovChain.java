package dev.warpstep.models.internal.petri;

import dev.warpstep.models.internal.petri.Sketch.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A GSPN's exact long-run metrics, from the jump chain over all markings of the whole net.
 * Vanishing markings are states in which no time passes.
 */
final class MarkovChain {
  private final Sketch net;
  private final List<Map<String, Integer>> markings = new ArrayList<>();
  private final Map<Map<String, Integer>, Integer> numbers = new HashMap<>();
  private final List<Double> holdingTimes = new ArrayList<>();
  private final List<Jump> jumps = new ArrayList<>();

  private record Jump(int from, int to, double probability, String transition) {}

  private MarkovChain(Sketch net) {
    this.net = net;
    number(net.tokens);
    for (int state = 0; state < markings.size(); state++) {
      explore(state);
    }
  }

  static Map<String, Double> solve(Sketch net) {
    return new MarkovChain(net).metrics();
  }

  private int number(Map<String, Integer> marking) {
    if (numbers.putIfAbsent(marking, markings.size()) == null) {
      markings.add(marking);
    }
    return numbers.get(marking);
  }

  private void explore(int state) {
    Map<String, Integer> marking = markings.get(state);
    Map<String, Step> enabled = new LinkedHashMap<>(net.steps);
    enabled.values().removeIf(step -> !isEnabled(step, marking));
    int top = enabled.values().stream().mapToInt(step -> step.priority).max().orElseThrow();
    enabled.values().removeIf(step -> step.priority < top);
    double total = enabled.values().stream().mapToDouble(step -> rate(step, marking)).sum();
    holdingTimes.add(top == 0 ? 1 / total : 0);
    enabled.forEach(
        (name, step) ->
            jumps.add(
                new Jump(state, number(after(step, marking)), rate(step, marking) / total, name)));
  }

  private boolean isEnabled(Step step, Map<String, Integer> marking) {
    return step.in.keySet().stream().allMatch(p -> marking.get(p) >= step.in.get(p))
        && step.unless.keySet().stream().allMatch(p -> marking.get(p) < step.unless.get(p))
        && net.capacities.keySet().stream()
            .allMatch(p -> after(step, marking).get(p) <= net.capacities.get(p));
  }

  private static double rate(Step step, Map<String, Integer> marking) {
    IntStream degrees = step.in.keySet().stream().mapToInt(p -> marking.get(p) / step.in.get(p));
    return step.infinite ? step.rate * degrees.min().orElseThrow() : step.rate;
  }

  private static Map<String, Integer> after(Step step, Map<String, Integer> marking) {
    Map<String, Integer> next = new HashMap<>(marking);
    step.in.forEach((place, weight) -> next.merge(place, -weight, Integer::sum));
    step.out.forEach((place, weight) -> next.merge(place, weight, Integer::sum));
    return next;
  }

  /** Iterates the lazy chain, which has the same stationary law and no period. */
  private double[] visits() {
    double[] visits = new double[markings.size()];
    visits[0] = 1;
    for (double change = 1; change > 1e-12; ) {
      double[] flow = new double[visits.length];
      for (Jump jump : jumps) {
        flow[jump.to()] += visits[jump.from()] * jump.probability();
      }
      change = 0;
      for (int state = 0; state < visits.length; state++) {
        change += Math.abs(flow[state] - visits[state]);
        visits[state] = (visits[state] + flow[state]) / 2;
      }
    }
    return visits;
  }

  private Map<String, Double> metrics() {
    double[] visits = visits();
    double time =
        IntStream.range(0, visits.length).mapToDouble(s -> visits[s] * holdingTimes.get(s)).sum();
    Map<String, Double> metrics = new TreeMap<>();
    net.steps.keySet().forEach(name -> metrics.put(name + ".throughput", 0.0));
    for (Jump jump : jumps) {
      metrics.merge(
          jump.transition() + ".throughput",
          visits[jump.from()] * jump.probability() / time,
          Double::sum);
    }
    for (int state = 0; state < visits.length; state++) {
      double share = visits[state] * holdingTimes.get(state) / time;
      markings
          .get(state)
          .forEach((place, count) -> metrics.merge(place + ".tokens", share * count, Double::sum));
    }
    return metrics;
  }
}
