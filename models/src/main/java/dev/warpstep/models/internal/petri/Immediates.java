package dev.warpstep.models.internal.petri;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;

/** The immediate transitions that are enabled at an LP, and the choice among them. */
final class Immediates {
  static final int NONE = -1;

  private final Transition[] transitions;
  private final LpAssignment placement;
  private final Pools pools;
  private final LongQueue enabled;

  /** For each transition its index in {@link #enabled} plus 1, or 0 if it is disabled. */
  private final LongArray positions;

  Immediates(Setup setup, NetLayout layout, Pools pools) {
    this.pools = pools;
    transitions = layout.transitions;
    placement = layout.ofTransitions;
    enabled = setup.longQueue("enabledImmediates");
    positions = setup.longArray("immediatePositions", placement::countAt);
  }

  void setEnabled(Lp lp, int transition, boolean isEnabled) {
    int slot = placement.slotOf(transition);
    int position = (int) positions.get(lp, slot);
    if (isEnabled && position == 0) {
      enabled.addLast(lp, transition);
      positions.set(lp, slot, enabled.size(lp));
    } else if (!isEnabled && position > 0) {
      int last = (int) enabled.removeLast(lp);
      if (last != transition) {
        enabled.set(lp, position - 1, last);
        positions.set(lp, placement.slotOf(last), position);
      }
      positions.set(lp, slot, 0);
    }
  }

  /** Draws by weight among those of the highest priority, or returns {@link #NONE}. */
  int choose(Lp lp) {
    int chosen = NONE;
    double weights = 0;
    for (int index = 0; index < enabled.size(lp); index++) {
      int candidate = (int) enabled.get(lp, index);
      Timing timing = transitions[candidate].timing;
      if (chosen == NONE || timing.priority() > transitions[chosen].timing.priority()) {
        chosen = candidate;
        weights = pools.weightOf(lp, candidate);
      } else if (timing.priority() == transitions[chosen].timing.priority()) {
        double weight = pools.weightOf(lp, candidate);
        weights += weight;
        if (lp.random().chance(weight / weights)) {
          chosen = candidate;
        }
      }
    }
    return chosen;
  }
}
