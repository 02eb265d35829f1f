package dev.warpstep.internal.protocol.limit;

import com.google.common.primitives.Longs;
import dev.warpstep.Tuning;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.protocol.gvt.PeerStatus;

/**
 * What one peer may do in a superstep, whatever its protocol would allow. The limits keep a pause
 * within seconds, and what runs with no log within the user's memory budget.
 */
public final class SuperstepLimits {
  /** Until the cost of an event is known, a peer takes no more than these, or its pending ones. */
  private static final long FIRST_EVENTS = 1 << 12;

  /** Events of which so many fit in a superstep need no limit of time. */
  private static final long QUICK_EVENTS = 1 << 16;

  private static final double SUPERSTEP_NANOS = 1e9;

  /** A superstep may fill this part of the free memory, if each of its events sends one. */
  private static final int FREE_MEMORY_SHARE = 8;

  private final Shard shard;
  private final long eventLimit;
  private final long memoryBudget;
  private final boolean paced;
  private final LeadLimit lead;
  private long eventsInTime;
  private long processedBefore;
  private double gvt;
  private double latest;
  private long bytesInUse;

  /** Limits that are not paced are only those that the user has set. */
  public SuperstepLimits(Shard shard, Tuning tuning, boolean paced) {
    this.paced = paced;
    this.shard = shard;
    eventLimit = tuning.eventLimit() == 0 ? Long.MAX_VALUE : tuning.eventLimit();
    memoryBudget = tuning.memoryBudget() == 0 ? Long.MAX_VALUE : tuning.memoryBudget();
    lead = new LeadLimit(shard.peers());
  }

  /** Takes what all peers told at a barrier. */
  public void follow(PeerStatus all) {
    gvt = all.bound.time();
    latest = all.latest;
    bytesInUse = all.bytesInUse;
    lead.follow(gvt);
    if (eventsInTime == 0) {
      eventsInTime = Math.max(FIRST_EVENTS, 2L * shard.pending().size());
    } else {
      fitEventsInTime(all.processed - processedBefore, (double) all.computeNanos);
    }
    processedBefore = all.processed;
  }

  /** The clock has a say only after a long superstep, so the counts of other runs repeat. */
  private void fitEventsInTime(long processed, double nanos) {
    long fitting = (long) (processed * SUPERSTEP_NANOS / nanos);
    if (nanos > SUPERSTEP_NANOS && processed > 0 && fitting < QUICK_EVENTS) {
      eventsInTime = Math.max(1, fitting);
    } else if (processed >= eventsInTime / 2) {
      eventsInTime *= 2;
    }
  }

  /** Returns the most events to process. */
  public long events() {
    return paced ? Math.min(eventLimit, eventsInTime) : eventLimit;
  }

  /** Returns the most of them to process with no log, which no rollback could free. */
  public long unloggedEvents() {
    if (isOverBudget()) {
      return events();
    }
    long bytesOfEvent = (long) Long.BYTES * shard.events().width();
    long free = (memoryBudget - bytesInUse) / FREE_MEMORY_SHARE / shard.peers();
    return Longs.constrainToRange(free / bytesOfEvent, 1, events());
  }

  /** Returns the time before which events may commit. Over the budget, peers only catch up. */
  public double commitTime() {
    double usual = paced ? gvt + lead.lead() : Double.POSITIVE_INFINITY;
    return isOverBudget() ? Math.min(usual, Math.nextUp(latest)) : usual;
  }

  /** Returns whether a peer has committed beyond GVT, so that some pending events are early. */
  boolean isAnyPeerAhead() {
    return latest > gvt;
  }

  /** Fails a run that keeps no log, if even with all peers level its events exceed the budget. */
  public void requireFit() {
    if (!isAnyPeerAhead()) {
      MemoryBudget.requireFit(bytesInUse, memoryBudget, gvt, shard);
    }
  }

  private boolean isOverBudget() {
    return bytesInUse > memoryBudget;
  }
}
