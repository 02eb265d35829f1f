package dev.warpstep.models.internal.petri;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A Petri net. Places and transitions are known by their positions in these lists. */
public record Net(List<NetPlace> places, List<Transition> transitions) {
  private static final double SLOWEST_DELAYS = 1e4;
  private static final double FASTEST_DELAYS = 1e6;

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
    return delays.getCount() == 0
        ? 1
        : Math.min(SLOWEST_DELAYS * delays.getMax(), FASTEST_DELAYS * delays.getMin());
  }
}
