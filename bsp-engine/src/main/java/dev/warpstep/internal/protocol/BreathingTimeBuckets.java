package dev.warpstep.internal.protocol;

import dev.warpstep.Tuning;
import dev.warpstep.internal.event.EventPool;
import dev.warpstep.internal.event.Instant;
import dev.warpstep.internal.kernel.Committed;
import dev.warpstep.internal.kernel.Shard;
import dev.warpstep.internal.kernel.SpeculativeKernel;
import dev.warpstep.internal.superstep.SuperstepKind;

/**
 * SYNC: Breathing Time Buckets (Steinman, 1992). In a cycle's first superstep each peer runs to its
 * local event horizon, the earliest message that it has produced. In the second, the min-reduction,
 * the least of these commits all before it and releases the messages of those events.
 *
 * <p>Work beyond the global horizon is kept, and an LP rolls back only if a message does reach it
 * in its past. Nothing speculative ever leaves a peer.
 */
final class BreathingTimeBuckets implements OptimisticProtocol {
  private final EventPool events;
  private final Post post;
  private final Committed committed;
  private final HeldMessages held;
  private final SpeculativeKernel kernel;

  private final Instant globalHorizon = new Instant();
  private boolean reducing;
  private long cycle;

  BreathingTimeBuckets(Shard shard, Post post, Tuning tuning) {
    events = shard.events();
    this.post = post;

    held = new HeldMessages(events, post);
    committed = shard.committed();
    kernel = new SpeculativeKernel(shard, held, (superstep, count) -> {}, tuning.eventLimit());
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    reducing = !reducing;
    if (reducing) {
      runToLocalHorizon(pauseTime);
      return SuperstepKind.EVENT_PROCESSING;
    }
    commitCycle();
    post.own().bound.set(globalHorizon);
    return SuperstepKind.MIN_REDUCTION;
  }

  /** As in Marín's count, an event is load of the cycle that commits it, even if it ran earlier. */
  private void commitCycle() {
    long before = committed.events();
    kernel.commit(globalHorizon);
    held.sweep();
    if (committed.events() > before) {
      post.ledger().settled(cycle, committed.events() - before);
    }
    cycle++;
  }

  private void runToLocalHorizon(double pauseTime) {
    kernel.beginSuperstep();
    int event = kernel.next();
    while (event != EventPool.NONE && mayProcess(event, pauseTime)) {
      kernel.process(event);
      event = kernel.next();
    }
    kernel.endSuperstep();
    post.own().bound.set(held.horizon());
    post.own().bound.lowerTo(events, event);
  }

  private boolean mayProcess(int event, double pauseTime) {
    double time = events.time(event);
    return time < pauseTime && held.horizon().isAfter(events, event) && kernel.hasRoomFor(time);
  }

  @Override
  public boolean absorb(Instant minimum) {
    globalHorizon.set(minimum);
    return !reducing;
  }

  @Override
  public SpeculativeKernel kernel() {
    return kernel;
  }
}
