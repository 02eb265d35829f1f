package dev.warpstep.internal.run.peer;

import com.google.common.collect.Comparators;
import dev.warpstep.Result;
import dev.warpstep.StopReason;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.statistics.Accumulators;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collector;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one peer's LPs ended.
 *
 * @param stopReason why, as far as this peer can tell
 * @param time when the statistics close; the same on every peer
 * @param fault the first failure of a handler, if any
 * @param digest this peer's term of the digest
 * @param random whether any of its LPs has drawn a random number
 * @param accumulators its share of the statistics
 * @param busiestLps its busiest LPs, not yet named
 */
public record FinalState(
    StopReason stopReason,
    double time,
    @Nullable Fault fault,
    long digest,
    boolean random,
    Accumulators accumulators,
    List<Result.LpLoad> busiestLps) {
  private static final int BUSIEST_LPS = 20;

  /**
   * Finishes the LPs of a shard that holds committed state only.
   *
   * @param reached the time before which all events of all peers have committed
   * @param latest the time of the latest event of any peer
   * @param stoppedByModel whether an event of that time has ended the run
   */
  public static FinalState of(
      Plan plan,
      Shard shard,
      DirectKernel kernel,
      double reached,
      double latest,
      boolean stoppedByModel) {
    double end = plan.run().end();
    double time = Double.isFinite(end) ? end : latest;
    StopReason reason;
    if (stoppedByModel) {
      time = latest;
      reason = StopReason.MODEL_STOP;
    } else if (reached < end) {
      time = reached;
      reason = StopReason.INTERRUPTED;
    } else {
      reason = reasonAtEnd(kernel);
    }
    long digest = shard.digest();
    kernel.finish(time);
    CommittedEffects committed = shard.committed();
    return new FinalState(
        reason,
        time,
        committed.fault(),
        digest,
        shard.states().haveDrawn(plan.run().seed()),
        committed.accumulators(),
        busiest(shard));
  }

  public static Collector<Result.LpLoad, ?, List<Result.LpLoad>> toBusiest() {
    return Comparators.least(
        BUSIEST_LPS,
        Comparator.comparingLong(Result.LpLoad::events)
            .reversed()
            .thenComparingInt(Result.LpLoad::lp));
  }

  private static StopReason reasonAtEnd(DirectKernel kernel) {
    return kernel.hasEventsLeft() ? StopReason.END_TIME : StopReason.OUT_OF_EVENTS;
  }

  private static List<Result.LpLoad> busiest(Shard shard) {
    return IntStream.range(0, shard.share().size())
        .mapToObj(local -> new Result.LpLoad(shard.share().lp(local), "", shard.eventsAt(local)))
        .collect(toBusiest());
  }
}
