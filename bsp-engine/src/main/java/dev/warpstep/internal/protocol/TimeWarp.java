package dev.warpstep.internal.protocol;

import dev.warpstep.Tuning;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.MemoryBudget;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * ASYNC: Time Warp (Jefferson, 1985) in supersteps. Events leave at once and are chased by
 * anti-messages if their sender rolls back. A barrier leaves no message in transit unaccounted for,
 * so GVT is simply the least of the peers' next events and of what they have just sent.
 *
 * <p>No straggler can come before GVT plus the lookahead, so a peer always runs at least that far.
 */
final class TimeWarp implements OptimisticProtocol {
  private final EventPool events;
  private final Messenger messenger;
  private final AggressiveCancellation router;
  private final SpeculativeKernel kernel;
  private final Shard shard;
  private final SuperstepLimits limits;
  private final double lookahead;
  private final Optimism optimism;
  private final MemoryBudget memory;
  private final @Nullable ProbabilisticThrottle throttle;
  private final Instant gvt = new Instant();
  private double window;
  private double forecastWindow = Double.POSITIVE_INFINITY;
  private long throttled;

  TimeWarp(
      Shard shard,
      Messenger messenger,
      DirectKernel direct,
      Optimism optimism,
      Tuning tuning,
      SuperstepLimits limits) {
    this.limits = limits;
    events = shard.events();
    this.messenger = messenger;
    this.shard = shard;
    lookahead = shard.lookahead();
    this.optimism = optimism;
    router =
        tuning.lazyCancellation()
            ? new LazyCancellation(events, messenger)
            : new AggressiveCancellation(events, messenger);
    kernel = new SpeculativeKernel(shard, direct, router, messenger.peakLoads());
    memory =
        new MemoryBudget(MemoryBudget.orShareOfHeap(tuning.memoryBudget()), shard, kernel, limits);
    throttle = tuning.throttle() ? new ProbabilisticThrottle(messenger.peer()) : null;
  }

  @Override
  public SuperstepKind compute(double pauseTime) {

    memory.plan(messenger.all().bytesInUse, gvt);
    kernel.beginSuperstep(gvt, limits.events());
    double safe = Math.min(pauseTime, gvt.time() + lookahead);
    // Safe events pass the router by, and would send again what it has yet to cancel.
    if (lookahead > 0 && !memory.isShrinking() && !router.holdsAntiMessages()) {
      kernel.processSafely(Math.min(safe, limits.commitTime()), limits.unloggedEvents());
    }
    double risked = Math.nextUp(gvt.time() + Math.min(window, forecastWindow));
    double limit = Math.max(safe, Math.min(pauseTime, risked));
    if (limit == safe && kernel.isDoneBefore(safe)) {
      messenger.own().bound.lowerTo(shard.nextTime(), 0);
    } else {
      speculate(limit);
    }
    kernel.endSuperstep();
    if (router.holdsAntiMessages()) {
      router.flushBefore(memory.hasRolledBack() ? Double.POSITIVE_INFINITY : shard.nextTime());
    }

    return SuperstepKind.EVENT_PROCESSING;
  }

  private void speculate(double limit) {
    int event = kernel.next();
    while (event != EventPool.NONE && mayProcess(event, limit)) {
      kernel.process(event);
      event = kernel.next();
    }
    if (event != EventPool.NONE && forecastWindow < window && events.time(event) >= limit) {
      throttled++;
    }
    messenger.own().bound.lowerTo(events, event);
  }

  private boolean mayProcess(int event, double limit) {
    return events.time(event) < limit && kernel.hasRoomFor(event) && memory.allows(event);
  }

  @Override
  public boolean absorb(Instant minimum) {
    kernel.commit(minimum);
    gvt.set(minimum);
    window = optimism.window(messenger.all());
    if (throttle != null) {
      forecastWindow = throttle.window(gvt.time(), messenger.earliestArrival());
    }
    return true;
  }

  @Override
  public void abandonSpeculation(Instant minimum) {
    OptimisticProtocol.super.abandonSpeculation(minimum);
    router.flushBefore(Double.POSITIVE_INFINITY);
  }

  @Override
  public SpeculativeKernel kernel() {
    return kernel;
  }

  @Override
  public Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>(memory.counts());
    counts.putAll(router.counts());
    counts.put("rollbacks", kernel.rollbacks());
    if (throttle != null) {
      counts.put("throttledSupersteps", throttled);
    }
    return counts;
  }
}
