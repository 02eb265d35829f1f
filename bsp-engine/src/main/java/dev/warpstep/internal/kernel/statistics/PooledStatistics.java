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

  private final int[] tallyOf;
  private final Extremes extremes;

  private final @Nullable Quantiles[] quantiles;
  private final @Nullable Timeline timeline;
  private final double warmup;
  private double sectionsPerTime;

  PooledStatistics(StatisticsPlan plan, Batches batches) {
    this.plan = plan;
    warmup = plan.warmup();
    kinds = plan.statistics().stream().map(Statistic::kind).toArray(StatisticKind[]::new);
    tallyOf = Statistic.talliesBefore(plan.statistics());
    extremes = new Extremes(tallyOf[kinds.length]);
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
        || (kind == StatisticKind.TALLY && extremes.areExceededBy(tallyOf[statistic], value));
  }

  public void observe(int statistic, double time, double value) {
    if (kinds[statistic].isTally() && time >= warmup) {
      extremes.add(tallyOf[statistic], value);
      if (kinds[statistic] == StatisticKind.QUANTILE_TALLY) {
        addToQuantiles(statistic, time, value);
      }
    }
    if (timeline != null) {
      timeline.observe(statistic, time, value);
    }
  }

  /**
   * After the warm-up and with no timeline, a caller may add to these and the quantiles in place of
   * {@link #observe}.
   */
  public Extremes extremes() {
    return extremes;
  }

  public void addToQuantiles(int statistic, double time, double value) {
    quantilesOf(statistic).add((int) ((time - warmup) * sectionsPerTime), value);
  }

  /** Lends out the blocks. */
  public void save(Consumer<Frame> blocks) {
    Frame block = new Frame();
    block.add(EXTREMES);
    extremes.write(block);
    blocks.accept(block);
    for (int statistic = 0; statistic < kinds.length; statistic++) {
      Quantiles sketch = quantiles[statistic];
      if (sketch != null) {
        block.clear();
        block.add(QUANTILES);
        block.add(statistic);
        block.addDouble(sectionsPerTime);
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
      extremes.addFrom(block);
    } else if (tag == QUANTILES) {
      Quantiles sketch = quantilesOf((int) block.next());
      double saved = block.nextDouble();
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
    return extremes.minimum(tallyOf[statistic]);
  }

  double maximum(int statistic) {
    return extremes.maximum(tallyOf[statistic]);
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
}
