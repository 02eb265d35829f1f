package dev.warpstep.analysis.internal.papers.wang;

/**
 * The exact course of the mean length of an M/M/1/K queue that starts empty, by uniformisation.
 * Times are in mean service times.
 */
final class Transient {
  private final double load;
  private final double[] meanAfterSteps;

  /** Prepares for all times up to the horizon. */
  Transient(double load, int capacity, double horizon) {
    this.load = load;
    meanAfterSteps = new double[stepsThatCount(horizon)];
    double[] chances = new double[capacity + 1];
    chances[0] = 1;
    for (int step = 0; step < meanAfterSteps.length; step++) {
      for (int length = 0; length <= capacity; length++) {
        meanAfterSteps[step] += length * chances[length];
      }
      chances = next(chances);
    }
  }

  /** Returns the expected average length over a run, without the given share at its start. */
  double average(double end, double deleted) {
    return (area(end) - area(deleted * end)) / ((1 - deleted) * end);
  }

  /**
   * The chain is expected to spend P(more than n steps by then) ÷ rate between steps n and n + 1.
   */
  private double area(double time) {
    double rate = 1 + load;
    double logChance = -rate * time;
    double more = 1;
    double area = 0;
    int steps = stepsThatCount(time);
    for (int step = 0; step < steps; step++) {
      more -= Math.exp(logChance);
      area += meanAfterSteps[step] * more / rate;
      logChance += Math.log(rate * time / (step + 1));
    }
    return area;
  }

  private int stepsThatCount(double time) {
    double mean = (1 + load) * time;
    return (int) (mean + 8 * Math.sqrt(mean)) + 20;
  }

  private double[] next(double[] chances) {
    double up = load / (1 + load);
    int capacity = chances.length - 1;
    double[] next = new double[chances.length];
    for (int length = 0; length <= capacity; length++) {
      next[Math.min(length + 1, capacity)] += up * chances[length];
      next[Math.max(length - 1, 0)] += (1 - up) * chances[length];
    }
    return next;
  }
}
