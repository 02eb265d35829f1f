package dev.warpstep.models.internal.petri;

import java.util.ArrayList;
import java.util.List;

/** Rewrites a net whose conflicts are decided by weight before any delay, instead of by a race. */
public final class Preselection {
  private final List<NetPlace> places;
  private final List<Transition> starts = new ArrayList<>();

  private Preselection(Net net) {
    places = new ArrayList<>(net.places());
  }

  /**
   * Gives each timed transition that has rivals an immediate start, which competes with the given
   * weight and holds the tokens in a place of their own. The net must have no capacities.
   */
  public static Net of(Net net, double[] weights) {
    Preselection rewrite = new Preselection(net);
    int[][] watchers = net.watchers();
    List<Transition> transitions = new ArrayList<>();
    for (Transition transition : net.transitions()) {
      double weight = weights[transitions.size()];
      if (transition.timing.isImmediate()) {
        transitions.add(new Transition(transition, Timing.immediate(weight, 1)));
      } else if (transition.inputs.places().anyMatch(place -> watchers[place].length > 1)) {
        transitions.add(rewrite.split(transition, weight));
      } else {
        transitions.add(transition);
      }
    }
    transitions.addAll(rewrite.starts);
    return new Net(List.copyOf(rewrite.places), List.copyOf(transitions));
  }

  /** Adds the start, and returns the timed rest. */
  private Transition split(Transition whole, double weight) {
    int running = places.size();
    places.add(new NetPlace(whole.name + " [running]", 0, NetPlace.UNBOUNDED));
    Transition.Builder start =
        new Transition.Builder(whole.name + " [start]", Timing.immediate(weight, 1));
    Transition.Builder rest = new Transition.Builder(whole.name, whole.timing);
    start.output(running, 1);
    rest.input(running, 1);
    for (int arc = 0; arc < whole.inputs.size(); arc++) {
      start.input(whole.inputs.place(arc), whole.inputs.tokens(arc));
      // The changes count the inputs as taken, which the start has already done.
      rest.output(whole.inputs.place(arc), whole.inputs.tokens(arc));
    }
    for (int arc = 0; arc < whole.changes.size(); arc++) {
      rest.output(whole.changes.place(arc), whole.changes.tokens(arc));
    }
    for (int arc = 0; arc < whole.limits.size(); arc++) {
      start.inhibitor(whole.limits.place(arc), whole.limits.tokens(arc));
    }
    starts.add(start.build(places));
    return rest.build(places);
  }
}
