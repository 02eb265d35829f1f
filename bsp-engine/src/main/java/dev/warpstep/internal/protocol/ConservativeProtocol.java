package dev.warpstep.internal.protocol;

import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;

/**
 * A protocol that processes only safe events, and so saves no state. An event is safe if it lies
 * before a time that lookahead guarantees, or at the global minimum, which nothing can precede.
 */
abstract class ConservativeProtocol implements Protocol {
  /** Brings a peer that nothing restrains to the barrier, for progress and checkpoints. */
  private static final long MOST_EVENTS = 1 << 16;

  final Shard shard;
  final Messenger messenger;
  final Instant gvt = new Instant();
  final PeerGraph graph;
  private final Promises promises;
  private final DirectKernel kernel;
  private final SuperstepLimits limits;
  private final long eventLimit;
  private final Instant safe = new Instant();
  private final double[] outputBounds;
  private long superstep;

  ConservativeProtocol(
      Shard shard,
      Messenger messenger,
      DirectKernel kernel,
      Promises promises,
      Placement placement,
      RunDescription run,
      SuperstepLimits limits) {
    this.limits = limits;
    this.shard = shard;
    this.messenger = messenger;
    this.promises = promises;
    this.kernel = kernel;
    graph = new PeerGraph(shard.definition(), placement, messenger.peer(), run.peers());
    eventLimit = run.tuning().eventLimit() == 0 ? MOST_EVENTS : run.tuning().eventLimit();
    outputBounds = new double[run.peers()];
  }

  /** Processes the safe events, offers what is left for GVT, and returns how many there were. */
  final long processSafely(double guaranteed, double pauseTime) {
    limits.requireFit();
    double allowed = Math.min(guaranteed, limits.commitTime());
    safe.reset();
    if (allowed > gvt.time() && !shard.definition().mayStop()) {
      safe.lowerTo(allowed, 0);
    } else {
      safe.lowerTo(gvt.time(), gvt.depth() + 1);
    }
    safe.lowerTo(pauseTime, 0);
    long before = processed();
    kernel.processBefore(safe, Math.min(eventLimit, limits.unloggedEvents()));
    messenger.peakLoads().settled(superstep++, processed() - before);
    messenger.own().bound.lowerTo(shard.events(), shard.pending().first());
    return processed() - before;
  }

  /** Returns for each peer a time before which it will get nothing from this one. */
  final double[] boundOutputs(double nextEvent) {
    promises.boundOutputs(nextEvent, outputBounds);
    return outputBounds;
  }

  @Override
  public final long bytesInUse() {
    return Long.BYTES * shard.events().wordsInUse();
  }

  @Override
  public final long processed() {
    return shard.committed().events();
  }

  @Override
  public final long oldestUnsettled() {
    return superstep;
  }
}
