package dev.warpstep.internal.bsp.exchange.memory;

import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The direct exchange between peers that are threads of one process.
 *
 * <p>Each peer has two outboxes, for even and odd supersteps, and the barrier is complete when all
 * peers have published. One barrier a superstep is enough: a peer refills an outbox two supersteps
 * later, and by then every reader has published again and so has finished reading it.
 */
public final class SharedMemory {
  private final Outbox[][] outboxes;
  private final AtomicReferenceArray<@Nullable Thread> sleepers;
  private final @Nullable Runnable barrierAction;
  private final AtomicLong actionsBegun = new AtomicLong();
  private volatile long actionsDone;
  private volatile boolean aborted;

  /** Creates the exchange of one job. */
  public SharedMemory(int peers) {
    this(peers, null);
  }

  /** Creates one whose barriers end with an action, which the last peer to arrive takes. */
  public SharedMemory(int peers, @Nullable Runnable barrierAction) {
    this.barrierAction = barrierAction;
    outboxes = new Outbox[2][peers];
    for (Outbox[] half : outboxes) {
      Arrays.setAll(half, peer -> new Outbox(peers + 1));
    }
    sleepers = new AtomicReferenceArray<>(peers);
  }

  /** Returns a peer's end. Call it on the peer's thread, to keep the peers' memory apart. */
  public Endpoint connect(int peer) {
    return new SharedMemoryEndpoint(this, peer, sleepers.length());
  }

  /** Makes every present and later {@code sync} throw. Any thread may call it. */
  public void abort() {
    aborted = true;
    wakeSleepers();
  }

  static int half(long superstep) {
    return (int) (superstep & 1);
  }

  Outbox outbox(long superstep, int peer) {
    return outboxes[half(superstep)][peer];
  }

  /** Returns whether the barrier may be passed, and throws if the job is aborted. */
  boolean isComplete(long superstep) {
    if (aborted) {
      throw new JobAbortedException();
    }
    return barrierAction == null ? allHavePublished(superstep) : actionsDone > superstep;
  }

  private boolean allHavePublished(long superstep) {
    for (Outbox outbox : outboxes[half(superstep)]) {
      if (!outbox.isPublished(superstep)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Follows each publication, and returns whether the barrier is complete. The last peer to publish
   * always finds it so, and a sleeper signs in before it looks, so no wake-up is lost.
   */
  boolean arrive(long superstep) {
    if (barrierAction != null
        && allHavePublished(superstep)
        && actionsBegun.compareAndSet(superstep, superstep + 1)) {
      barrierAction.run();
      actionsDone = superstep + 1;
    }
    boolean complete = isComplete(superstep);
    if (complete) {
      wakeSleepers();
    }
    return complete;
  }

  void sleepUntilComplete(long superstep, int peer) {
    sleepers.set(peer, Thread.currentThread());
    while (!isComplete(superstep)) {
      LockSupport.park(this);
    }
    sleepers.set(peer, null);
  }

  private void wakeSleepers() {
    for (int peer = 0; peer < sleepers.length(); peer++) {
      Thread sleeper = sleepers.get(peer);
      if (sleeper != null) {
        LockSupport.unpark(sleeper);
      }
    }
  }
}
