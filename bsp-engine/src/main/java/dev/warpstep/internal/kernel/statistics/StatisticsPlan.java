package dev.warpstep.internal.kernel.statistics;

import com.google.common.primitives.Ints;
import dev.warpstep.RunDescription;
import dev.warpstep.Sampling;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.List;
import java.util.Optional;

/**
 * What the peers of a run keep of its statistics. It is the same on all of them.
 *
 * @param automaticWarmup whether the user has left the warm-up to the run or to an estimate
 * @param end the end time, which may be infinite
 * @param judgesIntervals whether to keep what shows if intervals hold; a replication has no use for
 *     it
 */
public record StatisticsPlan(
    List<Statistic> statistics,
    int lps,
    double warmup,
    boolean automaticWarmup,
    double end,
    Optional<Sampling> sampling,
    boolean judgesIntervals) {
  /**
   * The slices of all cells in one batch. It keeps a large model's memory and checkpoints small.
   */
  private static final int MOST_SLICED_CELLS = 1 << 14;

  public static StatisticsPlan of(
      Definition definition, RunDescription run, boolean judgesIntervals) {
    return new StatisticsPlan(
        definition.statistics(),
        definition.lps(),
        run.warmup(),
        run.automaticWarmup(),
        run.end(),
        run.sampling(),
        judgesIntervals);
  }

  /** Returns whether to keep all in a form from which the start can be cut afterwards. */
  public boolean choosesWarmup() {
    return automaticWarmup && judgesIntervals;
  }

  Batches batches() {
    long cells =
        statistics.stream().mapToLong(each -> each.lp() == Statistic.EVERY_LP ? lps : 1).sum();
    long affordable = judgesIntervals ? MOST_SLICED_CELLS / Math.max(1, cells) : 1;
    return Batches.covering(
        warmup,
        end,
        Integer.highestOneBit(
            Ints.constrainToRange((int) affordable, 1, Batches.MOST_SLICES_PER_BATCH)));
  }
}
