package dev.warpstep.models.internal.petri;

import dev.warpstep.model.Level;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import java.util.Arrays;
import java.util.List;

/** The tokens in each LP's places, and their time averages. */
final class Marking {
  private final List<NetPlace> places;
  private final Placement placement;
  private final LongArray tokens;
  private final Level[] averages;

  Marking(Setup setup, Layout layout) {
    places = layout.places();
    placement = layout.ofPlaces;
    tokens = setup.longArray("tokens", placement::countAt);
    averages = new Level[places.size()];
    Arrays.setAll(
        averages,
        place ->
            setup.statistics(placement.lpOf(place)).level(places.get(place).name() + ".tokens"));
  }

  void start(Lp lp) {
    for (int place : placement.at(lp.id())) {
      add(lp, place, places.get(place).initialTokens());
    }
  }

  void add(Lp lp, int place, long change) {
    tokens.set(lp, placement.slotOf(place), Math.addExact(tokensIn(lp, place), change));
    averages[place].add(lp, (double) change);
  }

  /** Returns how many of the transition's servers can work; 0 if it is disabled. */
  long enablingDegree(Lp lp, Transition transition) {
    Arcs limits = transition.limits;
    for (int arc = 0; arc < limits.size(); arc++) {
      if (tokensIn(lp, limits.place(arc)) >= limits.tokens(arc)) {
        return 0;
      }
    }
    long degree = transition.timing.hasInfiniteServers() ? Long.MAX_VALUE : 1;
    Arcs inputs = transition.inputs;
    for (int arc = 0; arc < inputs.size() && degree > 0; arc++) {
      degree = Math.min(degree, tokensIn(lp, inputs.place(arc)) / inputs.tokens(arc));
    }
    return degree;
  }

  private long tokensIn(Lp lp, int place) {
    return tokens.get(lp, placement.slotOf(place));
  }
}
