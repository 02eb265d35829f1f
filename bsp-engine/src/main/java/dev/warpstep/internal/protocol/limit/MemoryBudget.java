package dev.warpstep.internal.protocol.limit;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.kernel.shard.MemoryCensus;
import dev.warpstep.internal.kernel.shard.Shard;
import java.util.Locale;
import java.util.Map;

/**
 * Keeps the events and undo logs of all peers within a number of bytes. Fossil collection happens
 * in every superstep anyway. Beyond that a peer may take only its part of what is free, and if even
 * that fails, speculation is rolled back to free what it holds.
 */
public final class MemoryBudget {
  /** Arrays double as they grow, and LP state needs room too. */
  private static final int HEAP_SHARE = 3;

  /** Freeing memory takes three supersteps, because anti-messages must arrive in between. */
  private enum Stage {
    RUNNING,
    ROLLED_BACK,
    PURGED
  }

  private final long budget;
  private final int peers;
  private final Shard shard;
  private final SuperstepLimits limits;
  private final SpeculativeKernel kernel;

  /** Shrinking begins here, short of the budget, since it takes supersteps to have its effect. */
  private long alarm;

  private long ceiling;

  /**
   * The lower ceiling for events beyond the peer's frontier. If they could fill its quota, it would
   * have to undo them all for each straggler.
   */
  private long advanceCeiling;

  private boolean rolledBack;
  private Stage stage = Stage.RUNNING;
  private long artificialRollbacks;
  private long peak;

  /** Takes a budget of 0 for none. */
  public MemoryBudget(long budget, Shard shard, SpeculativeKernel kernel, SuperstepLimits limits) {
    this.budget = budget > 0 ? budget : Long.MAX_VALUE;
    this.limits = limits;
    alarm = this.budget / 8 * 7;
    peers = shard.peers();
    this.shard = shard;
    this.kernel = kernel;
  }

  /** Returns the budget of Time Warp, which has one even if the user gives none. */
  public static long orShareOfHeap(long given) {
    return given > 0 ? given : Runtime.getRuntime().maxMemory() / HEAP_SHARE;
  }

  /** Fails the run if the events of a shard that holds all LPs exceed a budget; 0 is none. */
  public static void requireFit(Shard shard, long budget) {
    if (budget > 0) {
      requireFit(
          Long.BYTES * shard.events().wordsInUse(), budget, shard.committed().latest(), shard);
    }
  }

  /** Makes room for a superstep, given the bytes that all peers used at the last barrier. */
  public void plan(long used, Instant gvt) {
    peak = Math.max(peak, used);
    rolledBack = false;
    stage = advance(used, gvt.time());
    if (isShrinking()) {
      ceiling = 0;
      advanceCeiling = 0;
      return;
    }
    // A peer that races ahead must leave room for the one that GVT waits for.
    long quota = budget / (4L * peers);
    if (kernel.speculativeBytes() > quota * 7 / 8 && holdsBack(gvt)) {
      rollBack();
    }
    // An event for another peer is stored on both.
    long free = (alarm - used) / (2L * peers);
    ceiling = kernel.bytesInUse() + Math.min(free, quota - kernel.speculativeBytes());
    advanceCeiling = kernel.bytesInUse() + Math.min(free, quota / 2 - kernel.speculativeBytes());
  }

  /** Events at GVT are always allowed: they commit, and so cannot be the cause of a shortage. */
  public boolean allows(int event) {
    long used = kernel.bytesInUse();
    return used < advanceCeiling
        || (used < ceiling && kernel.isBehindFrontier(event))
        || (!isShrinking() && kernel.isAtGvt(event));
  }

  /** Returns whether this superstep began by undoing all speculation, to free its memory. */
  public boolean hasRolledBack() {
    return rolledBack;
  }

  private boolean holdsBack(Instant gvt) {
    int first = shard.pending().first();
    return first != EventPool.NONE && !gvt.isBefore(shard.events(), first);
  }

  public Map<String, Long> counts() {
    return budget == Long.MAX_VALUE
        ? Map.of()
        : Map.of("artificialRollbacks", artificialRollbacks, "peakBytes", peak);
  }

  public boolean isShrinking() {
    return stage != Stage.RUNNING;
  }

  /** First all roll back, then all drop what that has cancelled, and what is left is live. */
  private Stage advance(long used, double gvt) {
    if (stage == Stage.PURGED) {
      requireFit(used, budget, gvt, shard);
      alarm = Math.max(budget / 8 * 7, used + (budget - used) / 2);
    } else if (stage == Stage.ROLLED_BACK) {
      shard.dropVoidEvents();
      return Stage.PURGED;
    } else if (used > alarm && !limits.isAnyPeerAhead()) {
      rollBack();
      return Stage.ROLLED_BACK;
    }
    return Stage.RUNNING;
  }

  static void requireFit(long used, long budget, double gvt, Shard shard) {
    if (used > budget) {
      throw new SimulationException(
          String.format(
              Locale.ROOT,
              "At time %s the model's own %,d pending events need %,d bytes, with no speculation at all, but the memory budget is %,d; raise --memory, or the heap. %s",
              Numbers.exact(gvt),
              used / (Long.BYTES * (long) shard.events().width()),
              used,
              budget,
              new MemoryCensus(shard).describeEvents()));
    }
  }

  private void rollBack() {
    long before = kernel.rolledBack();
    kernel.rollBackAll();
    rolledBack = true;
    artificialRollbacks += kernel.rolledBack() > before ? 1 : 0;
  }
}
