package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.EventType;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;

/** Wakes an LP at the next time of sampling. An LP that does not ask costs no event. */
final class SampleSchedule {
  private final Clock clock;
  private final EventType sample;
  private final LongState requested;

  SampleSchedule(Setup setup, Clock clock) {
    this.clock = clock;
    sample = setup.eventType("sample");
    requested = setup.longState("sampleRequested");
  }

  /** Asks for the first sample that is not before the given time, unless one is on its way. */
  void request(Lp lp, double time) {
    if (requested.get(lp) == 0) {
      requested.set(lp, 1);
      lp.sendAt(lp.id(), clock.nextSampleTime(time), sample).priority(Clock.AFTER_CHANGES);
    }
  }

  /** Notes that the requested sample has come, and returns its cycle. */
  long take(Lp lp) {
    requested.set(lp, 0);
    return clock.cycleAt(lp.now());
  }
}
