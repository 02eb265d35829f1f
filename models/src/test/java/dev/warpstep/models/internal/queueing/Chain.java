package dev.warpstep.models.internal.queueing;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The steady state of a small Markov chain in continuous time, whose states are tuples of numbers.
 */
public final class Chain {
  private static final int SWEEPS = 2000;

  private final List<int[]> states = new ArrayList<>();
  private final double[] probabilities;

  /** Learns of a step from the present state, by what it adds to each number. */
  public interface Steps {
    void add(double rate, int... change);
  }

  private record Step(int from, double rate) {}

  /** Solves the chain by Gauss and Seidel's method. */
  public Chain(BiConsumer<int[], Steps> rules, int... start) {
    Map<List<Integer>, Integer> numbers = new HashMap<>(Map.of(Ints.asList(start), 0));
    Map<Integer, List<Step>> into = new HashMap<>();
    Map<Integer, Double> leaving = new HashMap<>();
    states.add(start);
    for (int state = 0; state < states.size(); state++) {
      int from = state;
      rules.accept(
          states.get(from),
          (rate, change) -> {
            if (rate > 0) {
              int[] next = states.get(from).clone();
              Arrays.setAll(next, index -> next[index] + change[index]);
              if (numbers.putIfAbsent(Ints.asList(next), states.size()) == null) {
                states.add(next);
              }
              into.computeIfAbsent(numbers.get(Ints.asList(next)), to -> new ArrayList<>())
                  .add(new Step(from, rate));
              leaving.merge(from, rate, Double::sum);
            }
          });
    }
    probabilities = new double[states.size()];
    Arrays.fill(probabilities, 1);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int state = 0; state < probabilities.length; state++) {
        double inflow = 0;
        for (Step step : into.getOrDefault(state, List.of())) {
          inflow += probabilities[step.from()] * step.rate();
        }
        probabilities[state] = (probabilities[state] + 9 * inflow / leaving.get(state)) / 10;
      }
    }
  }

  /** Returns the chain of one number, which rises and falls at rates that depend on it. */
  public static Chain ofBirthsAndDeaths(IntToDoubleFunction births, IntToDoubleFunction deaths) {
    return new Chain(
        (jobs, steps) -> {
          steps.add(jobs[0] < 60 ? births.applyAsDouble(jobs[0]) : 0, 1);
          steps.add(jobs[0] > 0 ? deaths.applyAsDouble(jobs[0]) : 0, -1);
        },
        0);
  }

  public double mean(ToDoubleFunction<int[]> value) {
    return IntStream.range(0, states.size())
            .mapToDouble(state -> probabilities[state] * value.applyAsDouble(states.get(state)))
            .sum()
        / Arrays.stream(probabilities).sum();
  }

  public double mean(int index) {
    return mean(state -> state[index]);
  }
}
