package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.inference.Course;
import dev.warpstep.internal.kernel.inference.Transient;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the warm-up of replications. They begin with a short one. If their {@link Transient} shows
 * that it leaves too much bias for as many as there will be, they begin again with a longer one. A
 * few go first, so that little work is lost.
 */
final class WarmupSearch {
  private static final double FIRST_SHARE = 0.02;
  private static final double MOST_SHARE = 0.75;

  /** A warm-up of more than this share of the run wastes more than a longer run costs. */
  private static final double ECONOMIC_SHARE = 0.5;

  static final int LENGTHENING = 4;
  private static final int DIGITS = 2;

  private final double latestEnd;
  private final boolean outlastsGrowth;
  private double warmup;
  private double end;

  /** Whether the warm-up was chosen from the course of replications as long as the present ones. */
  private boolean informed;

  private boolean firstLook = true;
  private boolean over;
  private Set<Integer> unsettled = Set.of();

  /**
   * Begins a search.
   *
   * @param latestEnd up to which the replications may be made longer
   * @param outlastsGrowth whether that is worth trying although they look unbounded
   */
  WarmupSearch(double end, double latestEnd, boolean outlastsGrowth) {
    this.end = end;
    this.latestEnd = latestEnd;
    this.outlastsGrowth = outlastsGrowth;
    warmup = firstWarmup(end);
  }

  static double firstWarmup(double end) {
    return Numbers.roundedUp(FIRST_SHARE * end, 1);
  }

  double warmup() {
    return warmup;
  }

  double end() {
    return end;
  }

  /** Returns the statistics for which the longest warm-up is not enough. */
  Set<Integer> unsettled() {
    return unsettled;
  }

  /** Ends the search with a warm-up that is known already. */
  void settleOn(double time) {
    warmup = time;
    over = true;
  }

  /**
   * Looks at the replications so far, and returns whether they must begin again.
   *
   * @param planned how many there are likely to be in the end
   */
  boolean revise(ReplicationSample sample, int planned) {
    if (warmup > 0 && sample.outcomes().stream().anyMatch(ReplicationOutcome::hasDrainedEarly)) {
      // A model that runs out of events has no steady state, so all of it counts.
      unsettled = Set.of();
      settleOn(0);
      return true;
    } else if (over) {
      return false;
    }
    return Courses.of(sample)
        .map(
            courses ->
                revise(courses, courses.growthTo(planned), sample.outcomes().size() >= planned))
        .orElse(false);
  }

  private boolean revise(Courses courses, double growth, boolean complete) {
    Transient start = new Transient(courses.courses());
    int steps = start.warmup(candidatesIn(courses), growth);
    // After the first look, beginning again costs more, and only a large bias is worth it.
    boolean matters = (firstLook && steps > 0) || leavesLargeBias(courses, start, growth);
    firstLook = false;
    if (!matters) {
      return false;
    }
    double needed = Numbers.roundedUp(warmup + steps * courses.stepWidth(), DIGITS);
    boolean rising = courses.courses().stream().anyMatch(Course::looksUnbounded);
    Set<Integer> beyondCure = courses.where(metric -> start.mayBias(metric, steps, growth));
    boolean tooLong = needed > ECONOMIC_SHARE * end || !beyondCure.isEmpty();
    if (tooLong && LENGTHENING * end <= latestEnd && (outlastsGrowth || !rising)) {
      end *= LENGTHENING;
      warmup = needed;
      informed = false;
      firstLook = true;
      return true;
    } else if (rising && (!complete || !courses.where(start::isUnbounded).isEmpty())) {
      // No warm-up cures growth, and only the whole run shows it.
      return false;
    }
    unsettled = beyondCure;
    over = !beyondCure.isEmpty() || steps == 0;
    informed = true;
    warmup = steps > 0 ? needed : warmup;
    return steps > 0;
  }

  /** Returns the numbers of steps that can be added to the warm-up. */
  private int[] candidatesIn(Courses courses) {
    return IntStream.range(0, courses.stepCount() - 1)
        .takeWhile(steps -> steps == 0 || warmup + steps * courses.stepWidth() <= MOST_SHARE * end)
        .toArray();
  }

  /** An informed warm-up has allowed for the bias that cannot be seen. */
  private boolean leavesLargeBias(Courses courses, Transient start, double growth) {
    return IntStream.range(0, courses.statistics().size())
        .anyMatch(
            metric ->
                informed ? start.biases(metric, 0, growth) : start.mayBias(metric, 0, growth));
  }
}
