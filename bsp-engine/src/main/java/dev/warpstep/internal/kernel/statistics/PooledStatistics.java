package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a peer keeps for all its LPs together, since the order of the observations does not change
 * it: the tallies' extremes and quantiles, and the series. It takes committed observations only.
 */
public final class PooledStatistics {
  private static final long UNDIVIDED_QUANTILES = 1;
  private static final long QUANTILES = 3;
  private static final long EXTREMES = 4;
  private static final long TIMELINE = 5;

  private final StatisticsPlan plan;
  private final StatisticKind[] kinds;

  /** Each statistic's least and greatest value. They are -∞ and +∞ if some values are unknown. */
  private final double[] extremes;

  private final @Nullable Quantiles[] quantiles;
  private final @Nullable Timeline timeline;
  private final double warmup;
  private double sectionsPerTime;

  PooledStatistics(StatisticsPlan plan, Batches batches) {
    this.plan = plan;
    warmup = plan.warmup();
    kinds = plan.statistics().stream().map(Statistic::kind).toArray(StatisticKind[]::new);
    extremes = new double[2 * kinds.length];
    fillExtremes(Double.POSITIVE_INFINITY);
    quantiles = new Quantiles[kinds.length];
    timeline =
        plan.sampling().map(sampling -> new Timeline(plan.statistics(), sampling)).orElse(null);
    follow(batches);
  }

  /** Takes the batches that sections are made of, before any value. */
  void follow(Batches batches) {
    sectionsPerTime =
        plan.judgesIntervals() ? 1 / (Quantiles.BATCHES_PER_SECTION * batches.width()) : 0;
  }

  /** Returns whether {@link #observe} needs every observation. */
  public boolean hasTimeline() {
    return timeline != null;
  }

  /** Returns whether {@link #observe} has any use for an observation, now or later. */
  public boolean wants(int statistic, double value) {
    StatisticKind kind = kinds[statistic];
    return timeline != null
        || kind == StatisticKind.QUANTILE_TALLY
        || (kind == StatisticKind.TALLY && isExtreme(statistic, value));
  }

  /** Returns whether a value lies beyond all of a tally's so far. */
  public boolean isExtreme(int statistic, double value) {
    return value < extremes[2 * statistic] || value > extremes[2 * statistic + 1];
  }

  public void observe(int statistic, double time, double value) {
    if (kinds[statistic].isTally() && time >= warmup) {
      if (kinds[statistic] == StatisticKind.QUANTILE_TALLY) {
        addToQuantiles(statistic, time, value);
      } else {
        widen(statistic, value, value);
      }
    }
    if (timeline != null) {
      timeline.observe(statistic, time, value);
    }
  }

  /**
   * Does what {@link #observe} does for a tally with quantiles, after the warm-up and with no
   * timeline.
   */
  public void addToQuantiles(int statistic, double time, double value) {
    quantilesOf(statistic).add((int) ((time - warmup) * sectionsPerTime), value);
    if (isExtreme(statistic, value)) {
      widen(statistic, value, value);
    }
  }

  /**
   * Adding zero turns -0.0, which equals 0.0 and so may or may not be seen as extreme, into that.
   */
  private void widen(int statistic, double least, double greatest) {
    extremes[2 * statistic] = Math.min(extremes[2 * statistic], least + 0.0);
    extremes[2 * statistic + 1] = Math.max(extremes[2 * statistic + 1], greatest + 0.0);
  }

  /**
   * Notes that there were values whose extremes were not kept, as before a checkpoint of version 1.
   */
  void forgetExtremes() {
    fillExtremes(Double.NEGATIVE_INFINITY);
  }

  private void fillExtremes(double least) {
    Arrays.setAll(extremes, index -> index % 2 == 0 ? least : -least);
  }

  /** Lends out the blocks. */
  public void save(Consumer<Frame> blocks) {
    Frame block = new Frame();
    block.add(EXTREMES);
    for (int statistic = 0; statistic < kinds.length; statistic++) {
      if (kinds[statistic].isTally() && extremes[2 * statistic] < Double.POSITIVE_INFINITY) {
        block.add(statistic);
        block.add(Double.doubleToRawLongBits(extremes[2 * statistic]));
        block.add(Double.doubleToRawLongBits(extremes[2 * statistic + 1]));
      }
    }
    blocks.accept(block);
    for (int statistic = 0; statistic < kinds.length; statistic++) {
      Quantiles sketch = quantiles[statistic];
      if (sketch != null) {
        block.clear();
        block.add(QUANTILES);
        block.add(statistic);
        block.add(Double.doubleToRawLongBits(sectionsPerTime));
        sketch.write(block);
        blocks.accept(block);
      }
    }
    if (timeline != null) {
      timeline.save(TIMELINE, blocks);
    }
  }

  /** Adds a block, whose tag has been read. */
  void addFrom(long tag, FrameReader block) {
    if (tag == EXTREMES) {
      while (block.remaining() > 0) {
        widen(
            (int) block.next(),
            Double.longBitsToDouble(block.next()),
            Double.longBitsToDouble(block.next()));
      }
    } else if (tag == QUANTILES) {
      Quantiles sketch = quantilesOf((int) block.next());
      double saved = Double.longBitsToDouble(block.next());
      sketch.addFrom(
          block, section -> section == 0 ? 0 : (int) (section / saved * sectionsPerTime));
    } else if (tag == UNDIVIDED_QUANTILES) {
      int statistic = (int) block.next();
      if (plan.statistics().get(statistic).aliasOf() == Statistic.NO_ALIAS) {
        quantilesOf(statistic).addUndivided(block);
      }
    } else if (timeline != null) {
      timeline.addFrom(block);
    }
  }

  void addAll(PooledStatistics other) {
    other.save(
        block -> {
          FrameReader reader = new FrameReader(block);
          addFrom(reader.next(), reader);
        });
  }

  /** Returns a tally's least value, or NaN. */
  double minimum(int statistic) {
    return finiteOrNaN(extremes[2 * statistic]);
  }

  double maximum(int statistic) {
    return finiteOrNaN(extremes[2 * statistic + 1]);
  }

  Quantiles quantilesOf(int statistic) {
    Quantiles sketch = quantiles[statistic];
    if (sketch == null) {
      sketch = new Quantiles();
      quantiles[statistic] = sketch;
    }
    return sketch;
  }

  /** Ends the series at a time. */
  Windows close(double end) {
    if (timeline == null) {
      return Windows.NONE;
    }
    double[] bounds = timeline.close(end);
    return new Windows(Arrays.stream(bounds).boxed().toList(), timeline.windows(bounds));
  }

  private static double finiteOrNaN(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
