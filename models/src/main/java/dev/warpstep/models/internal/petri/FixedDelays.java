package dev.warpstep.models.internal.petri;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.warpstep.models.internal.clock.TimeGrid;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds whether different sums of a net's fixed delays can end together. They must begin together,
 * so the start or some firing has to set off two fixed clocks.
 */
final class FixedDelays {
  private final Net net;

  /** By place, up to two of the transitions that a token more, or a token less, can enable. */
  private final SetMultimap<Integer, Transition> enabledByGain = HashMultimap.create();

  private final SetMultimap<Integer, Transition> enabledByLoss = HashMultimap.create();

  private FixedDelays(Net net) {
    this.net = net;
    for (Transition transition : net.transitions()) {
      if (takesNoRandomTime(transition)) {
        transition.inputs.places().forEach(place -> note(enabledByGain.get(place), transition));
        transition.limits.places().forEach(place -> note(enabledByLoss.get(place), transition));
      }
    }
  }

  /** Returns what adds the net's times. */
  static TimeGrid gridOf(Net net) {
    TimeGrid grid =
        TimeGrid.of(
            net.transitions().stream()
                .flatMapToDouble(transition -> transition.timing.fixedDelays()));
    return grid.rounds() && new FixedDelays(net).canBeginTogether() ? grid : TimeGrid.NONE;
  }

  private static void note(Set<Transition> enabled, Transition transition) {
    if (enabled.size() < 2) {
      enabled.add(transition);
    }
  }

  private boolean canBeginTogether() {
    return areSeveral(
            net.transitions().stream()
                .filter(FixedDelays::takesNoRandomTime)
                .filter(this::hasTokensAtStart))
        || net.transitions().stream().anyMatch(transition -> areSeveral(enabledBy(transition)));
  }

  private boolean hasTokensAtStart(Transition transition) {
    return transition
        .inputs
        .places()
        .allMatch(place -> net.places().get(place).initialTokens() > 0);
  }

  private Stream<Transition> enabledBy(Transition firing) {
    Arcs changes = firing.changes;
    boolean canRestart =
        takesNoRandomTime(firing)
            && (!firing.timing.hasInfiniteServers() || !firing.changesWhatItWatches());
    return Stream.concat(
        canRestart ? Stream.of(firing) : Stream.empty(),
        IntStream.range(0, changes.size())
            .boxed()
            .flatMap(
                arc ->
                    (changes.tokens(arc) > 0 ? enabledByGain : enabledByLoss)
                        .get(changes.place(arc)).stream()));
  }

  /** An immediate transition may set off any number, and so may many servers with a list. */
  private static boolean areSeveral(Stream<Transition> enabled) {
    return enabled
            .distinct()
            .mapToLong(
                transition ->
                    transition.timing.isImmediate()
                        ? 2
                        : transition.timing.hasInfiniteServers()
                            ? transition.timing.fixedDelays().count()
                            : 1)
            .sum()
        > 1;
  }

  private static boolean takesNoRandomTime(Transition transition) {
    return transition.timing.isImmediate() || transition.timing.fixedDelays().findAny().isPresent();
  }
}
