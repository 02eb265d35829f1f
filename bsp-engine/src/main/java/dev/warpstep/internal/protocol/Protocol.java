package dev.warpstep.internal.protocol;

import dev.warpstep.internal.event.Instant;
import dev.warpstep.internal.kernel.SpeculativeKernel;
import dev.warpstep.internal.superstep.SuperstepKind;

/** One peer's way of spending supersteps. It never blocks; its caller supplies the barriers. */
public interface Protocol {
  /** Does the work before a barrier: processes events, sends some, and offers a bound. */
  SuperstepKind compute();

  /**
   * Does the work after a barrier, when the events sent have arrived and the offers have been
   * reduced to their minimum. The first call follows the start handlers.
   *
   * @return whether all before the minimum is now committed and no message is held, so that the run
   *     may stop here
   */
  boolean absorb(Instant minimum);

  /** Returns the kernel that the protocol drives. */
  SpeculativeKernel kernel();
}
