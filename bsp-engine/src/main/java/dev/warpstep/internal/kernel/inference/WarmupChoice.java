package dev.warpstep.internal.kernel.inference;

import dev.warpstep.internal.kernel.statistics.MergedStatistics;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.List;

/** Chooses one run's warm-up from what it has recorded, so that costs no further event. */
public final class WarmupChoice {
  /**
   * Among very many metrics, some would deviate at every step by the chance of a rare event. A slow
   * one beyond these still shows in its own test for a trend.
   */
  private static final int MOST_WATCHED = 100;

  private WarmupChoice() {}

  /**
   * Returns the statistics from the warm-up on, which is at least one slice and at most half the
   * run.
   */
  public static MergedStatistics applyTo(MergedStatistics whole) {
    List<Course> courses =
        Statistic.withMeans(whole.plan().statistics())
            .limit(MOST_WATCHED)
            .mapToObj(whole::totalsOf)
            .filter(totals -> totals.fullSlices().count() >= Course.FEWEST_STEPS)
            .map(totals -> new Course(List.of(totals.fullSlices()), whole.closeTime()))
            .toList();
    int half = courses.isEmpty() ? 0 : courses.get(0).steps() / 2;
    int[] candidates =
        Arrays.stream(whole.cutsThatLeave(BatchMeans.FEWEST_BATCHES))
            .filter(slice -> slice > 0 && slice <= half)
            .toArray();
    return candidates.length == 0
        ? whole
        : whole.from(new Transient(courses).warmup(candidates, 1));
  }
}
