package dev.warpstep.internal.protocol;

import com.google.common.primitives.Doubles;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.Map;

/**
 * Chandy, Misra and Bryant's protocol between peers. Each frame advances the clock of its channel,
 * and is a null message if it carries no event. A peer processes what lies before the least of its
 * channels' clocks.
 *
 * <p>Around a cycle without lookahead the clocks stand still. The global minimum, which travels
 * with the frames, then breaks the deadlock: the events at it are safe.
 */
final class NullMessages extends ConservativeProtocol {
  private final int self;
  private final double[] inputClocks;
  private final double[] outputClocks;
  private long nullMessages;
  private long recoveries;

  NullMessages(
      Shard shard,
      Messenger messenger,
      DirectKernel kernel,
      Promises promises,
      RunDescription run) {
    super(shard, messenger, kernel, promises, run);
    self = messenger.peer();
    inputClocks = new double[run.peers()];
    outputClocks = new double[run.peers()];
    inputClocks[self] = Double.POSITIVE_INFINITY;
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    double guaranteed = Doubles.min(inputClocks);
    if (processSafely(guaranteed, pauseTime) > 0 && guaranteed <= gvt.time()) {
      recoveries++;
    }
    double[] bounds = boundOutputs(Math.min(shard.nextTime(), Math.max(guaranteed, gvt.time())));
    for (int peer = 0; peer < bounds.length; peer++) {
      if (peer != self && bounds[peer] > outputClocks[peer]) {
        outputClocks[peer] = bounds[peer];
        messenger.setNote(peer, bounds[peer]);
        nullMessages += messenger.hasEventsFor(peer) ? 0 : 1;
      }
    }
    return SuperstepKind.EVENT_PROCESSING;
  }

  @Override
  public boolean absorb(Instant minimum) {
    gvt.set(minimum);
    for (int peer = 0; peer < inputClocks.length; peer++) {
      inputClocks[peer] = Math.max(inputClocks[peer], messenger.noteFrom(peer));
    }
    return true;
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of("nullMessages", nullMessages, "deadlockRecoveries", recoveries);
  }
}
