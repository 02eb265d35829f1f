package dev.warpstep.internal.protocol;

import dev.warpstep.Tuning;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.MemoryBudget;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.Map;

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
  private final Messenger messenger;
  private final CommittedEffects committed;
  private final HeldMessages held;
  private final SpeculativeKernel kernel;

  private final SuperstepLimits limits;
  private final MemoryBudget memory;
  private final double lookahead;
  private final Instant globalHorizon = new Instant();
  private final Instant settled = new Instant();
  private boolean reducing;
  private long cycle;
  private long committedBefore;

  BreathingTimeBuckets(
      Shard shard,
      Messenger messenger,
      DirectKernel direct,
      Tuning tuning,
      SuperstepLimits limits) {
    this.limits = limits;

    lookahead = shard.lookahead();
    events = shard.events();
    this.messenger = messenger;

    held = new HeldMessages(events, messenger);
    committed = shard.committed();
    kernel = new SpeculativeKernel(shard, direct, held, (superstep, count) -> {});
    memory = new MemoryBudget(tuning.memoryBudget(), shard, kernel, limits);
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    reducing = !reducing;
    if (reducing) {
      runToLocalHorizon(pauseTime);
      return SuperstepKind.EVENT_PROCESSING;
    }
    commitCycle();
    messenger.own().bound.set(globalHorizon);
    return SuperstepKind.MIN_REDUCTION;
  }

  /** As in Marín's count, an event is load of the cycle that commits it, even if it ran earlier. */
  private void commitCycle() {
    kernel.commit(globalHorizon);
    held.sweep();
    if (committed.events() > committedBefore) {
      messenger.peakLoads().settled(cycle, committed.events() - committedBefore);
    }
    cycle++;
  }

  private void runToLocalHorizon(double pauseTime) {
    committedBefore = committed.events();
    memory.plan(messenger.all().bytesInUse, globalHorizon);
    kernel.beginSuperstep(globalHorizon, limits.events());
    if (lookahead > 0 && !memory.isShrinking()) {
      runSafeEvents(pauseTime);
    }
    Instant horizon = messenger.own().bound;
    int event =
        horizon.depth() == 0 && kernel.isDoneBefore(horizon.time())
            ? EventPool.NONE
            : kernel.next();
    while (event != EventPool.NONE && mayProcess(event, pauseTime)) {
      kernel.process(event);
      event = kernel.next();
    }
    kernel.endSuperstep();
    messenger.own().bound.lowerTo(held.horizon());
    messenger.own().bound.lowerTo(events, event);
  }

  /** No message of this cycle can be earlier than its start plus the lookahead. */
  private void runSafeEvents(double pauseTime) {
    double safe =
        Math.min(pauseTime, Math.min(globalHorizon.time() + lookahead, limits.commitTime()));
    if (safe < kernel.frontierTime()) {
      return;
    }
    if (kernel.uncommitted() > 0) {
      commitEarlierWork(safe);
    }
    kernel.processSafely(safe, limits.unloggedEvents());
  }

  /** What the last cycle did beyond its horizon is final once the stragglers have run. */
  private void commitEarlierWork(double safe) {
    int event = kernel.next();
    while (event != EventPool.NONE && isStraggler(event) && mayProcess(event, safe)) {
      kernel.process(event);
      event = kernel.next();
    }
    kernel.endSegment();
    settled.reset();
    settled.lowerTo(safe, 0);
    settled.lowerTo(events, event);
    kernel.commit(settled);
  }

  private boolean isStraggler(int event) {
    return events.time(event) <= kernel.frontierTime();
  }

  private boolean mayProcess(int event, double pauseTime) {
    return events.time(event) < pauseTime
        && held.horizon().isAfter(events, event)
        && messenger.own().bound.isAfter(events, event)
        && kernel.hasRoomFor(event)
        && memory.allows(event);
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

  @Override
  public Map<String, Long> counts() {
    return memory.counts();
  }
}
