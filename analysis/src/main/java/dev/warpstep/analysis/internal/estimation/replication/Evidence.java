package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.statistics.Batches;
import dev.warpstep.internal.kernel.statistics.MergedStatistics;
import dev.warpstep.internal.kernel.statistics.TimeSpans;
import dev.warpstep.internal.kernel.statistics.Unfinished;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a replication tells beyond its means, by which they are weighed and judged.
 *
 * @param unfinished what its tallies lack, by their numbers
 * @param stepWidth the length of its batches
 * @param steps its full batches, for each statistic that has a mean; none in a late replication of
 *     very many
 * @param windowCounts for each tally in its series, the number of values in each window
 */
record Evidence(
    Map<Integer, Unfinished> unfinished,
    double stepWidth,
    List<TimeSpans> steps,
    List<double[]> windowCounts) {
  static final Evidence NONE = new Evidence(Map.of(), Double.NaN, List.of(), List.of());

  /** So many replications always send their steps. */
  static final int LEAST_WITH_STEPS = 10;

  static void write(int number, MergedStatistics run, boolean withSeries, Frame words) {
    words.add(run.unfinished().size());
    run.unfinished()
        .forEach(
            (statistic, values) -> {
              words.add(statistic);
              values.write(words);
            });
    writeSteps(number, run, words);
    List<TimeSpans> windows =
        run.windows().spans().entrySet().stream()
            .filter(each -> withSeries && each.getKey().kind().isTally())
            .map(Map.Entry::getValue)
            .toList();
    words.add(windows.size());
    for (TimeSpans tally : windows) {
      words.add(tally.count());
      Arrays.stream(tally.sizes()).forEach(words::addDouble);
    }
  }

  private static void writeSteps(int number, MergedStatistics run, Frame words) {
    List<Statistic> statistics = run.plan().statistics();
    long size = 2L * Batches.LIMIT * statistics.size();
    boolean affordable =
        number < LEAST_WITH_STEPS || size * number <= ReplicationOutcome.DETAIL_WORDS;
    int count = affordable ? run.fullBatches() : 0;
    words.addDouble(run.batches().width());
    words.add(count);
    if (count > 0) {
      for (int statistic : Statistic.withMeans(statistics).toArray()) {
        TimeSpans batches = run.totalsOf(statistic).fullBatches();
        Arrays.stream(batches.amounts()).forEach(words::addDouble);
        if (statistics.get(statistic).kind().isTally()) {
          Arrays.stream(batches.sizes()).forEach(words::addDouble);
        }
      }
    }
  }

  /** Reads what {@link #write} appended. */
  static Evidence read(FrameReader in, List<Statistic> statistics) {
    Map<Integer, Unfinished> unfinished = new TreeMap<>();
    for (long left = in.next(); left > 0; left--) {
      unfinished.put((int) in.next(), Unfinished.read(in));
    }
    double width = in.nextDouble();
    double[] durations = new double[(int) in.next()];
    Arrays.fill(durations, width);
    List<TimeSpans> steps = new ArrayList<>();
    if (durations.length > 0) {
      for (int statistic : Statistic.withMeans(statistics).toArray()) {
        double[] amounts = numbers(durations.length, in);
        boolean isTally = statistics.get(statistic).kind().isTally();
        steps.add(new TimeSpans(amounts, isTally ? numbers(durations.length, in) : durations));
      }
    }
    List<double[]> windowCounts = new ArrayList<>();
    for (long left = in.next(); left > 0; left--) {
      windowCounts.add(numbers((int) in.next(), in));
    }
    return new Evidence(unfinished, width, steps, windowCounts);
  }

  static double[] numbers(int count, FrameReader in) {
    double[] values = new double[count];
    Arrays.setAll(values, index -> in.nextDouble());
    return values;
  }
}
