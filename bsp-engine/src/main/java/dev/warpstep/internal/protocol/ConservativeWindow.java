package dev.warpstep.internal.protocol;

import com.google.common.primitives.Doubles;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;

/**
 * Nicol's ceiling protocol. A min-reduction finds the earliest time at which any peer could receive
 * a new event, and in the next superstep all process the events before that ceiling.
 *
 * <p>With a constant lookahead it is bounded-lag execution, whose window is that wide. If all
 * events also fall on multiples of it, it is time-stepped execution.
 */
final class ConservativeWindow extends ConservativeProtocol {
  private final int peers;
  private boolean reducing;
  private double ceiling;

  ConservativeWindow(
      Shard shard,
      Messenger messenger,
      DirectKernel kernel,
      Promises promises,
      RunDescription run) {
    super(shard, messenger, kernel, promises, run);
    peers = run.peers();
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    reducing = !reducing;
    if (!reducing) {
      processSafely(ceiling, pauseTime);
      return SuperstepKind.EVENT_PROCESSING;
    }
    messenger.own().ceiling =
        peers == 1 ? Double.POSITIVE_INFINITY : Doubles.min(boundOutputs(shard.nextTime()));

    messenger.own().bound.lowerTo(shard.events(), shard.pending().first());
    return SuperstepKind.MIN_REDUCTION;
  }

  @Override
  public boolean absorb(Instant minimum) {
    gvt.set(minimum);
    if (reducing) {
      ceiling = messenger.all().ceiling;
    }
    return true;
  }
}
