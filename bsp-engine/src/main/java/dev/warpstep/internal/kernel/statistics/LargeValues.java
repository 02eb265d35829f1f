package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The exact sums of the tallies' large values, such as time stamps, in each slice. In an LP's own
 * sum, rounding would swallow the differences between them.
 */
public final class LargeValues {
  private static final double LEAST = 0x1p20;

  private final Map<Integer, ExactSums> byStatistic = new TreeMap<>();
  private Batches batches;

  LargeValues(Batches batches) {
    this.batches = batches;
  }

  public static boolean include(double value) {
    return Math.abs(value) >= LEAST;
  }

  /** Takes wider batches, before any value. */
  void follow(Batches followed) {
    batches = followed;
  }

  void add(int statistic, double time, double value) {
    addToSlice(statistic, batches.sliceOf(time), value);
  }

  private void addToSlice(int statistic, int slice, double value) {
    ExactSums sums = byStatistic.computeIfAbsent(statistic, unused -> new ExactSums());
    if (slice >= sums.size()) {
      sums.reserve(slice + 1);
    }
    sums.add(slice, value);
  }

  /** Returns a statistic's sums, up to the last slice that has a value. */
  double[] bySlice(int statistic) {
    ExactSums sums = byStatistic.get(statistic);
    return sums == null
        ? new double[0]
        : IntStream.range(0, sums.size()).mapToDouble(sums::get).toArray();
  }

  /** Lends out blocks of a tag, a statistic, and pairs of a slice's start and a term. */
  void save(long tag, Consumer<Frame> blocks) {
    byStatistic.forEach(
        (statistic, sums) -> {
          Frame block = new Frame();
          block.add(tag);
          block.add(statistic);
          for (int slice = 0; slice < sums.size(); slice++) {
            double start = batches.startOfSlice(slice);
            sums.forEachTerm(
                slice,
                term -> {
                  block.addDouble(start);
                  block.addDouble(term);
                });
          }
          blocks.accept(block);
        });
  }

  /** Adds a block, whose tag has been read. */
  void addFrom(FrameReader block) {
    int statistic = (int) block.next();
    while (block.remaining() > 0) {
      addToSlice(statistic, batches.sliceAfter(block.nextDouble()), block.nextDouble());
    }
  }
}
