package dev.warpstep.models.internal.queueing.time;

import com.google.common.collect.Maps;
import dev.warpstep.models.internal.queueing.check.Checks;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The distribution of a whole number, such as the size of a batch. */
public record Counts(List<Integer> values, List<Double> probabilities) {
  public static final int MOST = 100_000;
  public static final Counts ONE = of(1);

  public Counts {
    Checks.sumToOne(probabilities);
    values.forEach(value -> Checks.between("a number of jobs or tasks", value, 0, MOST));
  }

  public static Counts of(int value) {
    return new Counts(List.of(value), List.of(1.0));
  }

  /** Takes each number's probability. */
  public static Counts of(Map<Integer, Double> chances) {
    Map<Integer, Double> possible = Maps.filterValues(chances, chance -> chance != 0);
    return new Counts(List.copyOf(possible.keySet()), List.copyOf(possible.values()));
  }

  /** Returns the count that follows this one with a probability, and is 0 otherwise. */
  public Counts withChance(double chance) {
    Checks.probability(chance);
    Map<Integer, Double> chances = new TreeMap<>(Map.of(0, 1 - chance));
    for (int index = 0; index < values.size(); index++) {
      chances.merge(
          values.get(index),
          chance * probabilities.get(index),
          (one, other) -> Math.min(1, one + other));
    }
    return of(chances);
  }

  public boolean isFixed() {
    return values.size() == 1;
  }

  public int least() {
    return Collections.min(values);
  }

  public int most() {
    return Collections.max(values);
  }

  public double mean() {
    return IntStream.range(0, values.size())
        .mapToDouble(index -> values.get(index) * probabilities.get(index))
        .sum();
  }
}
