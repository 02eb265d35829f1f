package dev.warpstep.internal.protocol;

import dev.warpstep.Tuning;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.rollback.Router;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.MemoryBudget;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.HashMap;
import java.util.Map;

/**
 * Breathing Time Warp (Steinman, 1993). A cycle begins as Time Warp, for the events nearest to GVT,
 * whose messages are worth the risk. It goes on as Breathing Time Buckets, holding the messages of
 * the events further out, and ends with a min-reduction that commits.
 */
final class BreathingTimeWarp implements OptimisticProtocol, Router {
  private static final int WARP_SUPERSTEPS = 3;
  private static final int BUCKET = WARP_SUPERSTEPS;
  private static final int REDUCTION = BUCKET + 1;

  /** The events of a whole cycle, as a multiple of those with risk. */
  private static final int BUCKET_FACTOR = 2;

  private final Shard shard;
  private final EventPool events;
  private final Messenger messenger;
  private final AggressiveCancellation risked;
  private final HeldMessages held;
  private final SpeculativeKernel kernel;
  private final SuperstepLimits limits;
  private final MemoryBudget memory;
  private final Instant gvt = new Instant();
  private int phase = REDUCTION;
  private long heldMessages;
  private final RiskLimit risk = new RiskLimit();

  BreathingTimeWarp(
      Shard shard,
      Messenger messenger,
      DirectKernel direct,
      Tuning tuning,
      SuperstepLimits limits) {
    this.limits = limits;
    this.shard = shard;
    events = shard.events();
    this.messenger = messenger;
    risked = new AggressiveCancellation(events, messenger);
    held = new HeldMessages(events, messenger);
    kernel = new SpeculativeKernel(shard, direct, this, messenger.peakLoads());
    memory = new MemoryBudget(tuning.memoryBudget(), shard, kernel, limits);
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    phase = phase == REDUCTION ? 0 : phase + 1;
    if (phase == REDUCTION) {
      kernel.commit(gvt);
      held.sweep();
      risk.endCycle(kernel.processed(), kernel.rolledBack(), shard.pending().size());
      messenger.own().bound.set(gvt);
      return SuperstepKind.MIN_REDUCTION;
    }
    if (phase == 0) {
      // Later in a cycle, to free memory would undo events that are about to commit.
      memory.plan(messenger.all().bytesInUse, gvt);
    }
    kernel.beginSuperstep(gvt, limits.events());
    long riskedEvents = risk.events();
    if (phase == 0 && kernel.uncommitted() <= riskedEvents) {
      held.sendAll();
    }
    int event = kernel.next();
    // One far event draws the frontier out, so what lies behind it needs a bound of its own.
    for (long left = BUCKET_FACTOR * riskedEvents;
        event != EventPool.NONE
            && (left > 0 || kernel.isAtGvt(event))
            && mayProcess(event, pauseTime, riskedEvents);
        left--) {
      kernel.process(event);
      event = kernel.next();
    }
    kernel.endSuperstep();
    messenger.own().bound.lowerTo(held.horizon());
    messenger.own().bound.lowerTo(events, event);
    return SuperstepKind.EVENT_PROCESSING;
  }

  private boolean mayProcess(int event, double pauseTime, long riskedEvents) {
    // The risk is spread over the supersteps, so that each can correct the one before.
    long most =
        phase == BUCKET
            ? BUCKET_FACTOR * riskedEvents
            : riskedEvents * (phase + 1) / WARP_SUPERSTEPS;
    boolean inPhase =
        (phase != BUCKET || held.horizon().isAfter(events, event))
            && (kernel.uncommitted() < most || kernel.isBehindFrontier(event));
    return inPhase
        && events.time(event) < pauseTime
        && kernel.hasRoomFor(event)
        && memory.allows(event);
  }

  @Override
  public boolean absorb(Instant minimum) {
    gvt.set(minimum);
    return phase == REDUCTION;
  }

  @Override
  public void send(int event) {
    heldMessages += phase == BUCKET ? 1 : 0;
    (phase == BUCKET ? held : risked).send(event);
  }

  @Override
  public void retract(int event, double sendTime) {
    (events.isHeld(event) ? held : risked).retract(event, sendTime);
  }

  @Override
  public void confirm(int event) {
    (events.isHeld(event) ? held : risked).confirm(event);
  }

  @Override
  public SpeculativeKernel kernel() {
    return kernel;
  }

  @Override
  public Map<String, Long> counts() {
    Map<String, Long> counts = new HashMap<>(memory.counts());
    counts.put("heldMessages", heldMessages);
    return counts;
  }
}
