package dev.warpstep.internal.protocol;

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
public final class BreathingTimeBuckets implements Protocol {
  private final EventPool events;
  private final Post post;
  private final Committed committed;
  private final HeldMessages held;
  private final SpeculativeKernel kernel;
  private final double end;
  private final Instant globalHorizon = new Instant();
  private boolean reducing;
  private long cycle;

  /** Creates one peer's side of the protocol. */
  public BreathingTimeBuckets(Shard shard, Post post, double end) {
    events = shard.events();
    this.post = post;
    this.end = end;
    held = new HeldMessages(events, post);
    committed = shard.committed();
    kernel = new SpeculativeKernel(shard, held, (superstep, count) -> {});
  }

  @Override
  public SuperstepKind compute() {
    reducing = !reducing;
    if (reducing) {
      runToLocalHorizon();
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

  private void runToLocalHorizon() {
    kernel.beginSuperstep();
    int event = kernel.next();
    while (event != EventPool.NONE && mayProcess(event)) {
      kernel.process(event);
      event = kernel.next();
    }
    kernel.endSuperstep();
    post.own().bound.set(held.horizon());
    post.own().bound.lowerTo(events, event);
  }

  private boolean mayProcess(int event) {
    double time = events.time(event);
    return time < end && held.horizon().isAfter(events, event) && kernel.hasRoomFor(time);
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
