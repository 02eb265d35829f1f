package dev.warpstep.models.internal.petri;

import dev.warpstep.internal.base.text.Numbers;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A Petri net. Places and transitions are known by their positions in these lists. */
public record Net(List<NetPlace> places, List<Transition> transitions) {
  private static final double SLOWEST_DELAYS = 1e4;
  private static final double FASTEST_DELAYS = 1e6;
  private static final double MOST_FIRINGS = 1e7;
  private static final double FEWEST_SLOWEST_DELAYS = 100;

  /** Returns for each place the transitions whose enabling depends on it. */
  int[][] watchers() {
    List<IntStream.Builder> found = places.stream().map(place -> IntStream.builder()).toList();
    for (int transition = 0; transition < transitions.size(); transition++) {
      for (int place : transitions.get(transition).watchedPlaces()) {
        found.get(place).add(transition);
      }
    }
    return found.stream().map(builder -> builder.build().toArray()).toArray(int[][]::new);
  }

  /**
   * Returns whether it has exponential transitions, as the nets that are solved for a steady state
   * do.
   */
  public boolean isStochastic() {
    return transitions.stream().anyMatch(transition -> transition.timing.isExponential());
  }

  /** Returns a time in which slow transitions can fire often, and fast ones not too often. */
  public double defaultEnd() {
    DoubleSummaryStatistics delays =
        transitions.stream()
            .map(transition -> transition.timing)
            .filter(timing -> !timing.isImmediate())
            .mapToDouble(Timing::meanDelay)
            .summaryStatistics();
    if (delays.getCount() == 0) {
      return 1;
    }
    double affordable =
        Math.max(
            Numbers.roundedUp(MOST_FIRINGS / greatestFiringRate(), 1),
            FEWEST_SLOWEST_DELAYS * delays.getMax());
    return Math.min(
        affordable, Math.min(SLOWEST_DELAYS * delays.getMax(), FASTEST_DELAYS * delays.getMin()));
  }

  /** Takes every timed transition to be enabled, and infinite servers to have all the tokens. */
  private double greatestFiringRate() {
    double tokens = Math.max(1, places.stream().mapToDouble(NetPlace::initialTokens).sum());
    return transitions.stream()
        .map(transition -> transition.timing)
        .filter(timing -> !timing.isImmediate())
        .mapToDouble(timing -> (timing.hasInfiniteServers() ? tokens : 1) / timing.meanDelay())
        .sum();
  }
}
