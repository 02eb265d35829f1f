package dev.warpstep.internal.protocol;

import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.RunningLp;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import java.util.Map;
import java.util.Optional;

/** One peer's way of spending supersteps. It never blocks; its caller supplies the barriers. */
public interface Protocol {
  /** Does the work before a barrier: processes events before a time, sends, and offers a bound. */
  SuperstepKind compute(double pauseTime);

  /**
   * Does the work after a barrier, when the events sent have arrived and the offers have been
   * reduced to their minimum. The first call follows the start handlers.
   *
   * @return whether all before the minimum is now committed and no message is held, so that the run
   *     may pause here
   */
  boolean absorb(Instant minimum);

  /** Undoes all that has not committed, at a pause. */
  default void abandonSpeculation(Instant gvt) {}

  /** Returns how many calls of the event handler have been undone. */
  default long rolledBack() {
    return 0;
  }

  /** Returns what calls the speculative handlers, if the protocol has any. */
  default Optional<RunningLp> speculativeCaller() {
    return Optional.empty();
  }

  /** Returns the memory that the peer's events and any log take. */
  long bytesInUse();

  /** Returns how often the event handler has been called. */
  long processed();

  /** Returns the first superstep that may yet be reported to the {@code LoadLedger}. */
  long oldestUnsettled();

  /** Returns by name how often the protocol's own means were used. */
  default Map<String, Long> counts() {
    return Map.of();
  }
}
