package dev.warpstep.models.internal.petri;

import dev.warpstep.SimulationException;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.TimeGrid;
import java.util.Locale;

/** Schedules the firings of timed transitions, and withdraws them when they are disabled. */
final class Clocks {
  private static final long MAX_CLOCKS = 1_000_000;

  private final Transition[] transitions;
  private final LpAssignment placement;
  private final TimerStacks stacks;
  private final TimeGrid grid;

  /** For the leader of a race, the bits of its rate instead. */
  private final LongArray busyServers;

  private final LongArray delaysTaken;
  private final EventType firing;
  private final LongField transitionField;
  private final LongField entryField;

  Clocks(Setup setup, NetLayout layout, TimeGrid grid) {
    this.grid = grid;
    transitions = layout.transitions;
    placement = layout.ofTransitions;
    stacks = new TimerStacks(setup, placement);
    busyServers = setup.longArray("busyServers", placement::countAt);
    delaysTaken = setup.longArray("delaysTaken", placement::countAt);
    firing = setup.eventType("firing");
    transitionField = setup.longField("transition");
    entryField = setup.longField("clock");
  }

  void start(Lp lp) {
    stacks.start(lp);
  }

  /** Takes note that a clock has run out, and returns its transition. */
  int expire(Lp lp, Event event) {
    int transition = (int) event.get(transitionField);
    int slot = placement.slotOf(transition);
    stacks.remove(lp, slot, (int) event.get(entryField));
    boolean sharesOneClock = transitions[transition].timing.isExponential();
    busyServers.set(lp, slot, sharesOneClock ? 0 : busyServers.get(lp, slot) - 1);
    return transition;
  }

  /** Starts or stops clocks to match a transition's enabling degree. */
  void adjust(Lp lp, int transition, long degree) {
    int slot = placement.slotOf(transition);
    long busy = busyServers.get(lp, slot);
    if (busy == degree) {
      return;
    }
    busyServers.set(lp, slot, degree);
    if (transitions[transition].timing.isExponential()) {
      redrawSharedClock(lp, transition, busy > 0, transitions[transition].timing.rate() * degree);
    } else {
      adjustOwnClocks(lp, transition, busy, degree);
    }
  }

  /** Makes a transition's one clock run at the rate of the pool that it stands for. */
  void adjustRate(Lp lp, int leader, double rate) {
    int slot = placement.slotOf(leader);
    long before = busyServers.get(lp, slot);
    if (before != Double.doubleToLongBits(rate)) {
      busyServers.set(lp, slot, Double.doubleToLongBits(rate));
      redrawSharedClock(lp, leader, before != 0, rate);
    }
  }

  /** Exponential servers have no memory, so one clock at their summed rate stands for all. */
  private void redrawSharedClock(Lp lp, int transition, boolean running, double rate) {
    if (running) {
      stacks.cancelTop(lp, placement.slotOf(transition));
    }
    if (rate > 0) {
      schedule(lp, transition, lp.random().exponential(1 / rate));
    }
  }

  private void adjustOwnClocks(Lp lp, int transition, long busy, long degree) {
    if (degree > MAX_CLOCKS) {
      throw new SimulationException(
          String.format(
              Locale.ROOT,
              "Transition '%s' is enabled more than %,d times at once.",
              transitions[transition].name,
              MAX_CLOCKS));
    }
    int slot = placement.slotOf(transition);
    for (long server = busy; server > degree; server--) {
      stacks.cancelTop(lp, slot);
    }
    for (long server = busy; server < degree; server++) {
      long turn = delaysTaken.get(lp, slot);
      delaysTaken.set(lp, slot, turn + 1);
      schedule(lp, transition, transitions[transition].timing.delay(turn, lp.random()));
    }
  }

  private void schedule(Lp lp, int transition, double delay) {
    Outgoing event = grid.schedule(lp, delay, firing).with(transitionField, transition);
    stacks.push(lp, placement.slotOf(transition), event, entryField);
  }
}
