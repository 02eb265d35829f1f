package dev.warpstep.models.internal.petri;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;

/**
 * A stack of running timers for each of an LP's transitions, from which any timer can leave. They
 * are doubly linked lists of entries in one pool, whose entry 0 stands for none.
 */
final class TimerStacks {
  private static final int NONE = 0;

  private final LongArray tops;
  private final LongQueue timers;
  private final LongQueue below;
  private final LongQueue above;
  private final LongState firstFree;

  TimerStacks(Setup setup, LpAssignment transitions) {
    tops = setup.longArray("newestClock", transitions::countAt);
    timers = setup.longQueue("timers");
    below = setup.longQueue("olderClock");
    above = setup.longQueue("newerClock");
    firstFree = setup.longState("freeClock");
  }

  void start(Lp lp) {
    grow(lp);
  }

  /** Puts an event on top of a stack as a timer, and tells it its entry in the given field. */
  void push(Lp lp, int stack, Outgoing event, LongField entryField) {
    int entry = (int) firstFree.get(lp);
    if (entry == NONE) {
      entry = grow(lp);
    }
    firstFree.set(lp, below.get(lp, entry));
    int top = (int) tops.get(lp, stack);
    timers.set(lp, entry, event.with(entryField, entry).asTimer());
    below.set(lp, entry, top);
    tops.set(lp, stack, entry);
    if (top != NONE) {
      above.set(lp, top, entry);
    }
  }

  void cancelTop(Lp lp, int stack) {
    int top = (int) tops.get(lp, stack);
    lp.cancel(timers.get(lp, top));
    remove(lp, stack, top);
  }

  void remove(Lp lp, int stack, int entry) {
    int older = (int) below.get(lp, entry);
    if (tops.get(lp, stack) == entry) {
      tops.set(lp, stack, older);
    } else {
      int newer = (int) above.get(lp, entry);
      below.set(lp, newer, older);
      above.set(lp, older, newer);
    }
    below.set(lp, entry, firstFree.get(lp));
    firstFree.set(lp, entry);
  }

  private int grow(Lp lp) {
    timers.addLast(lp, 0);
    below.addLast(lp, NONE);
    above.addLast(lp, NONE);
    return timers.size(lp) - 1;
  }
}
