package dev.warpstep.internal.protocol;

import com.google.common.primitives.Doubles;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.stream.IntStream;

/**
 * Lubachevsky's bounded lag. A min-reduction gives each peer a time before which it can receive no
 * new event, and in the next superstep each processes the events before its own.
 *
 * <p>A peer tells those within its <i>sphere</i>, which it can reach in less than the lag, how soon
 * it could affect each. For all others the common ceiling is enough. The lag is the longest link
 * between peers: time cannot go round any cycle faster than that in a step.
 *
 * <p>Where all links are alike the spheres are empty, and this is Nicol's ceiling protocol. If all
 * events also fall on multiples of the lookahead, it is time-stepped execution.
 */
final class ConservativeWindow extends ConservativeProtocol {
  private final int peers;
  private final int[] sphere;
  private boolean reducing;
  private double bound;

  ConservativeWindow(
      Shard shard,
      Messenger messenger,
      DirectKernel kernel,
      Promises promises,
      Placement placement,
      RunDescription run,
      SuperstepLimits limits) {
    super(shard, messenger, kernel, promises, placement, run, limits);
    peers = run.peers();
    sphere =
        IntStream.range(0, peers)
            .filter(peer -> graph.distanceTo(peer) < graph.longestLink())
            .toArray();
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    reducing = !reducing;
    if (!reducing) {
      processSafely(bound, pauseTime);
      return SuperstepKind.EVENT_PROCESSING;
    }
    double next = shard.nextTime();
    double firstOutput = peers == 1 ? Double.POSITIVE_INFINITY : Doubles.min(boundOutputs(next));
    messenger.own().ceiling = Math.max(firstOutput, after(next, graph.longestLink()));
    if (firstOutput < Double.POSITIVE_INFINITY) {
      for (int peer : sphere) {
        messenger.addTimeNote(peer, Math.max(firstOutput, after(next, graph.distanceTo(peer))));
      }
    }
    messenger.own().bound.lowerTo(shard.events(), shard.pending().first());
    return SuperstepKind.MIN_REDUCTION;
  }

  @Override
  public boolean absorb(Instant minimum) {
    gvt.set(minimum);
    if (reducing) {
      bound = messenger.all().ceiling;
      messenger.readNotes((notes, source) -> bound = Math.min(bound, notes.nextDouble()));
    }
    return true;
  }

  /** The events along a path round their times one by one, which may add up to a little less. */
  private double after(double time, double distance) {
    double sum = time + distance;
    return Double.isFinite(sum) ? sum - 2.0 * peers * Math.ulp(sum) : sum;
  }
}
