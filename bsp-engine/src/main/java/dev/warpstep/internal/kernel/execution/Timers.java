package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.model.access.ContractViolation;

/**
 * The armed timers of an LP, kept in one of its sequences so that they roll back like any state.
 * Cancelling only disarms a timer: its event stays pending until its time comes, or such events are
 * many.
 *
 * <p>An armed slot holds its timer's id, which is positive. Slot 0 and the free slots form a chain
 * of negated slot numbers.
 */
public final class Timers {
  private static final int FREE_CHAIN = 0;
  private static final int SLOT_BITS = Integer.bitCount(EventPool.MAX_TIMER_SLOT);

  private final EventPool events;
  private final int table;

  Timers(EventPool events, LpStates states) {
    this.events = events;
    table = states.timerSequence();
  }

  /** Makes the event a timer, if it is none yet, and returns its id. */
  long arm(Sequences lp, int event) {
    if (events.timerSlot(event) == 0) {
      int slot = takeSlot(lp);
      events.setTimerSlot(event, slot);
      lp.set(table, slot, idOf(event));
    }
    return idOf(event);
  }

  /** Disarms a timer, and returns whether it was armed. */
  boolean disarm(Sequences lp, long id) {
    if (!isArmed(lp, id)) {
      return false;
    }
    lp.set(table, slotOf(id), lp.get(table, FREE_CHAIN));
    lp.set(table, FREE_CHAIN, -slotOf(id));
    return true;
  }

  boolean isArmed(Sequences lp, long id) {
    return id > 0 && slotOf(id) < lp.size(table) && lp.get(table, slotOf(id)) == id;
  }

  long idOf(int event) {
    return (events.serial(event) << SLOT_BITS | events.timerSlot(event)) & Long.MAX_VALUE;
  }

  private static int slotOf(long id) {
    return (int) id & EventPool.MAX_TIMER_SLOT;
  }

  private int takeSlot(Sequences lp) {
    int slot = (int) -lp.get(table, FREE_CHAIN);
    if (slot != 0) {
      lp.set(table, FREE_CHAIN, lp.get(table, slot));
      return slot;
    }
    if (lp.size(table) > EventPool.MAX_TIMER_SLOT) {
      throw new ContractViolation("it has more than " + EventPool.MAX_TIMER_SLOT + " timers");
    }
    lp.addLast(table, 0);
    return lp.size(table) - 1;
  }
}
