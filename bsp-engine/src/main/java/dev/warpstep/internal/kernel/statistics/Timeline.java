package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.List;

/**
 * Some statistics of one run, in equal windows from time 0 to the end. A window's mean is its
 * amount divided by its size, and both can be added up over runs.
 */
public final class Timeline {
  private final List<Statistic> statistics;
  private final int windows;
  private final double width;
  private final double[][] values;
  private final double[][] weights;

  /**
   * Starts with nothing observed.
   *
   * @param watched the indices of the statistics to keep
   * @param end a finite end time above 0
   */
  public Timeline(List<Statistic> statistics, int[] watched, int windows, double end) {
    this.statistics = statistics;
    this.windows = windows;
    width = end / windows;
    values = new double[statistics.size()][0];
    weights = new double[statistics.size()][0];
    for (int number : watched) {
      int statistic = sourceOf(number);
      values[statistic] = new double[windows];
      weights[statistic] = new double[windows];
    }
  }

  void observe(int statistic, double time, double value) {
    if (values[statistic].length > 0) {
      int window = Math.min((int) (time / width), windows - 1);
      values[statistic][window] += value;
      weights[statistic][window] += isLevel(statistic) ? value * (time - window * width) : 1;
    }
  }

  /** Returns for each window the integral of a level, or else the sum of the values. */
  public double[] amounts(int number) {
    int statistic = sourceOf(number);
    return isLevel(statistic)
        ? BatchSeries.areas(0, values[statistic], weights[statistic], durations())
        : values[statistic].clone();
  }

  /** Returns for each window the number of a tally's values, or else its duration. */
  public double[] sizes(int statistic) {
    return statistics.get(statistic).kind().isTally()
        ? weights[sourceOf(statistic)].clone()
        : durations();
  }

  private int sourceOf(int statistic) {
    return statistics.get(statistic).source(statistic);
  }

  private boolean isLevel(int statistic) {
    return statistics.get(statistic).kind() == StatisticKind.LEVEL;
  }

  private double[] durations() {
    double[] durations = new double[windows];
    Arrays.fill(durations, width);
    return durations;
  }
}
