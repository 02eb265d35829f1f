package dev.warpstep.internal.protocol;

import dev.warpstep.Tuning;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.EventBatch;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.MemoryBudget;

/**
 * The protocol while one peer has all LPs. Every event is safe, so there is no log. Its supersteps
 * are long, and serve only progress, checkpoints and the decision to spread.
 */
public final class OnePeer implements Protocol {
  private static final long FIRST_NANOS = 1_000_000;
  private static final long USUAL_NANOS = 25_000_000;
  private static final long LONGEST_NANOS = 1_000_000_000;

  /** A superstep lasts at least so many barriers, however dear they are. */
  private static final long BARRIERS = 40;

  private final Shard shard;
  private final Messenger messenger;
  private final DirectKernel kernel;
  private final long eventLimit;
  private final long memoryBudget;
  private final EventBatch batch = new EventBatch();
  private long nanos = FIRST_NANOS;
  private long superstep;

  /** Creates one peer's side. All but one have an empty shard. */
  public OnePeer(Shard shard, Messenger messenger, DirectKernel kernel, Tuning tuning) {
    this.shard = shard;
    this.messenger = messenger;
    this.kernel = kernel;
    eventLimit = tuning.eventLimit() == 0 ? Long.MAX_VALUE : tuning.eventLimit();
    memoryBudget = tuning.memoryBudget();
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    long before = processed();
    long deadline = System.nanoTime() + nanos;
    long left = eventLimit;
    while (left > 0
        && shard.nextTime() < Math.min(pauseTime, shard.stops().committedEnd())
        && shard.committed().fault() == null) {
      left -= batch.run(kernel, pauseTime, left);
      if (batch.endNanos() - deadline >= 0) {
        break;
      }
    }
    MemoryBudget.requireFit(shard, memoryBudget);
    long fitting = Math.max(USUAL_NANOS, BARRIERS * messenger.all().leastWaitNanos);
    nanos = Math.min(2 * nanos, Math.min(fitting, LONGEST_NANOS));
    messenger.peakLoads().settled(superstep++, processed() - before);
    // No other peer can fail earlier.
    messenger.own().failed |= shard.committed().fault() != null;
    messenger.own().bound.lowerTo(shard.nextTime(), 0);
    return SuperstepKind.EVENT_PROCESSING;
  }

  @Override
  public boolean absorb(Instant minimum) {
    return true;
  }

  @Override
  public long bytesInUse() {
    return Long.BYTES * shard.events().wordsInUse();
  }

  @Override
  public long processed() {
    return shard.committed().events();
  }

  @Override
  public long oldestUnsettled() {
    return superstep;
  }
}
