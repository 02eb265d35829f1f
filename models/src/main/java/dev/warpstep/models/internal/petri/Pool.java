package dev.warpstep.models.internal.petri;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.tree.SumTree;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Transitions that watch the same shared places. It keeps track of those that their other places
 * enable, so that a change in a shared place need not visit the rest.
 */
final class Pool {
  /** How the members come to fire. */
  enum Rule {
    /** They are exponential, and share one clock at the sum of their rates. */
    RACE,
    /** They are immediate with one priority, and compete with the sum of their weights. */
    CHOICE,
    /** Each needs clocks of its own. */
    OWN_CLOCKS
  }

  final Rule rule;

  private final int[] members;
  private final Transition[] transitions;
  private final LongArray tokens;
  private final Guard sharedGuard;
  private final Guard[] ownGuards;
  private final SumTree weights;

  /** Takes the members in rising order, and where its words begin in the array of tokens. */
  Pool(Rule rule, int[] members, NetLayout layout, LongArray tokens, int offset) {
    this.rule = rule;
    this.members = members;
    this.tokens = tokens;
    transitions = layout.transitions;
    sharedGuard = new Guard(transitions[leader()], layout.ofPlaces, layout::isShared);
    ownGuards = new Guard[members.length];
    Arrays.setAll(
        ownGuards,
        index ->
            new Guard(
                transitions[members[index]], layout.ofPlaces, place -> !layout.isShared(place)));
    weights = new SumTree(tokens, offset, members.length);
  }

  /** Returns the member that stands for all in a race or a choice. */
  int leader() {
    return members[0];
  }

  /** Takes note of what a member's other places hold. */
  void update(Lp lp, int member) {
    int index = Arrays.binarySearch(members, member);
    long degree = ownGuards[index].enablingDegree(lp, tokens);
    weights.set(
        lp, index, rule == Rule.OWN_CLOCKS ? degree : degree * transitions[member].timing.rate());
  }

  /** Returns the summed rates or weights of the enabled members of a race or a choice. */
  double weight(Lp lp) {
    return sharedGuard.enablingDegree(lp, tokens) > 0 ? weights.total(lp) : 0;
  }

  /** Draws the member that wins a race or a choice. */
  int draw(Lp lp) {
    return members[weights.draw(lp)];
  }

  /** Visits the members that only shared places can disable. */
  void forEachReady(Lp lp, IntConsumer action) {
    weights.forEach(lp, index -> action.accept(members[index]));
  }
}
