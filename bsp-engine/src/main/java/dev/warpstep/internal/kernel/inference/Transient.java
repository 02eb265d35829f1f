package dev.warpstep.internal.kernel.inference;

import dev.warpstep.internal.kernel.statistics.TimeSpans;
import java.util.Arrays;
import java.util.List;

/**
 * How far the start of a run, or of some replications, still moves each metric's mean, and so how
 * long a warm-up must be.
 *
 * <p>The transient is followed from the first step for as long as any metric deviates significantly
 * from its steady state, and then for as long as that metric stays clearly on the same side. Below
 * the noise it is taken to fade as fast as the noise itself does. The bias that a warm-up leaves is
 * measured in half-widths of the interval, so more replications call for a longer one.
 */
public final class Transient {
  /**
   * A warm-up is chosen to leave no more bias than this, which costs an interval 3% of its
   * coverage.
   */
  private static final double SMALL_BIAS = 0.25;

  /** A metric with more than this is doubtful. */
  private static final double LARGE_BIAS = 0.5;

  private static final double MOST_CORRECTION = 4;
  private static final double CHANCE = 0.01;
  private static final double NORMAL_BOUND = 1.96;

  private final List<Course> courses;
  private final Thresholds thresholds;
  private final int steps;

  /** For each metric, the last step from which it deviates significantly, or -1. */
  private final int[] lastSeen;

  /** Takes one or more metrics, with the same steps. */
  public Transient(List<Course> courses) {
    this.courses = courses;
    thresholds = new Thresholds(CHANCE, courses.size());
    steps = courses.get(0).steps();
    lastSeen = new int[courses.size()];
    Arrays.fill(lastSeen, -1);
    for (int step = 0, reach = 1; step < Math.min(reach, steps / 2); step++) {
      for (int metric = 0; metric < lastSeen.length; metric++) {
        Course course = courses.get(metric);
        if (Math.abs(score(course, step)) > thresholds.ofT(course.freedom())) {
          lastSeen[metric] = step;
          // A metric may cross its steady value, or pass the disturbance on to another.
          reach = 2 * step + 3;
        }
      }
    }
  }

  /** A step is judged with as many again after it, since a late deviation is small but lasts. */
  private int endOfWindow(int step) {
    return Math.min(2 * step + 1, steps / 2);
  }

  private double score(Course course, int step) {
    return course.deviation(step, endOfWindow(step))
        / course.errorOfDeviation(step, endOfWindow(step));
  }

  /** Returns whether any metric was seen to deviate, rather than merely being able to. */
  public boolean isSeen() {
    return Arrays.stream(lastSeen).anyMatch(step -> step >= 0);
  }

  /**
   * Returns the first of some rising numbers of steps after which the bias of all metrics is small,
   * or else the last.
   *
   * @param growth how many times as many replications there will be
   */
  public int warmup(int[] candidates, double growth) {
    int chosen = 0;
    for (int metric = 0; metric < lastSeen.length; metric++) {
      double[] deviations = deviationsOf(metric);
      while (chosen < candidates.length - 1
          && bias(metric, deviations, candidates[chosen], growth) > SMALL_BIAS) {
        chosen++;
      }
    }
    return candidates[chosen];
  }

  /** Returns whether a metric may keep a large bias after a warm-up of so many steps. */
  public boolean mayBias(int metric, int warmup, double growth) {
    return bias(metric, deviationsOf(metric), warmup, growth) > LARGE_BIAS;
  }

  /** Returns whether it does so by what was seen of it. */
  public boolean biases(int metric, int warmup, double growth) {
    return lastSeen[metric] >= 0 && mayBias(metric, warmup, growth);
  }

  /** Returns whether a metric keeps growing up to the end. */
  public boolean isUnbounded(int metric) {
    return courses.get(metric).isUnbounded(thresholds);
  }

  private double bias(int metric, double[] deviations, int warmup, double growth) {
    return meanFrom(warmup, deviations)
        / (NORMAL_BOUND * courses.get(metric).errorOfMean(steps - warmup, growth));
  }

  /** Returns how far each step is taken to lie from the steady state. */
  private double[] deviationsOf(int metric) {
    Course course = courses.get(metric);
    double persistence = course.persistence(thresholds);
    double[] deviations = new double[steps];
    if (lastSeen[metric] < 0 && persistence == 0) {
      return deviations;
    }
    int faded = firstFaded(metric);
    // A deviation that was not seen may be as large as the noise.
    double size =
        Math.max(
            Math.abs(course.deviation(faded, endOfWindow(faded))),
            course.errorOfDeviation(faded, endOfWindow(faded)));
    int middle = (faded + endOfWindow(faded) - 1) / 2;
    for (int step = faded; step < steps; step++) {
      deviations[step] = step > middle ? deviations[step - 1] * persistence : size;
    }
    // Deviations were measured from the later half, which has some left itself.
    double ofLaterHalf = meanFrom(steps / 2, deviations);
    double correction = size / Math.max(size - ofLaterHalf, size / MOST_CORRECTION);
    for (int step = 0; step < steps; step++) {
      deviations[step] =
          step < faded ? Math.abs(course.deviation(step, step + 1)) : correction * deviations[step];
    }
    return deviations;
  }

  /**
   * Returns the first step from which a metric no longer lies clearly on the side where it was
   * seen.
   */
  private int firstFaded(int metric) {
    Course course = courses.get(metric);
    int step = Math.max(0, lastSeen[metric]);
    double side = lastSeen[metric] < 0 ? 0 : Math.signum(score(course, step));
    while (step + 1 < steps / 2 && side * score(course, step) > NORMAL_BOUND) {
      step++;
    }
    return step;
  }

  private static double meanFrom(int first, double[] values) {
    return TimeSpans.sum(Arrays.copyOfRange(values, first, values.length))
        / (values.length - first);
  }
}
