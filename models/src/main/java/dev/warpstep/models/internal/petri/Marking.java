package dev.warpstep.models.internal.petri;

import dev.warpstep.model.Level;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The tokens in each LP's places, and their time averages. */
final class Marking {
  final Pools pools;

  private final List<NetPlace> places;
  private final LpAssignment placement;
  private final LongArray tokens;
  private final Level[] averages;
  private final Guard[] guards;

  Marking(Setup setup, NetLayout layout) {
    places = layout.places();
    placement = layout.ofPlaces;
    tokens = setup.longArray("tokens", this::wordsAt);
    pools = new Pools(layout, tokens);
    guards =
        Stream.of(layout.transitions)
            .map(each -> new Guard(each, placement, place -> true))
            .toArray(Guard[]::new);
    averages = new Level[places.size()];
    Arrays.setAll(
        averages,
        place ->
            setup.statistics(placement.lpOf(place)).level(places.get(place).name() + ".tokens"));
  }

  private int wordsAt(int lp) {
    return pools.wordsAt(lp);
  }

  void start(Lp lp) {
    for (int place : placement.at(lp.id())) {
      add(lp, place, places.get(place).initialTokens());
    }
  }

  void add(Lp lp, int place, long change) {
    int slot = placement.slotOf(place);
    tokens.set(lp, slot, Math.addExact(tokens.get(lp, slot), change));
    averages[place].add(lp, (double) change);
  }

  /** Returns how many of the transition's servers can work; 0 if it is disabled. */
  long enablingDegree(Lp lp, int transition) {
    return guards[transition].enablingDegree(lp, tokens);
  }
}
