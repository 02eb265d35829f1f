package dev.warpstep.internal.kernel.statistics;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.statistics.histogram.Histogram;
import dev.warpstep.internal.model.access.StatisticHandle;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a peer keeps for all its LPs together, since the order of the observations does not change
 * it: the tallies' extremes, quantiles, large values and unfinished ones, and the series. It takes
 * committed observations only.
 */
public final class PooledStatistics {
  // The tags of blocks in checkpoints of version 1 and 2 only.
  private static final long UNDIVIDED_QUANTILES = 1;
  private static final long EVENLY_DIVIDED_QUANTILES = 3;
  private static final long UNDIVIDED_EXTREMES = 4;

  private static final long TIMELINE = 5;
  private static final long EXTREMES = 6;
  private static final long QUANTILES = 7;
  private static final long LARGE_VALUES = 8;
  private static final long UNFINISHED = 9;

  private final StatisticsPlan plan;
  private final StatisticKind[] kinds;

  private final int[] tallyOf;
  private final Extremes extremes;

  private final @Nullable Quantiles[] quantiles;
  private final @Nullable Timeline timeline;
  private final LargeValues largeValues;
  private final Map<Integer, Unfinished> unfinished = new TreeMap<>();
  private final double warmup;
  private Sections sections = Sections.ONE;

  PooledStatistics(StatisticsPlan plan, Batches batches) {
    this.plan = plan;
    warmup = plan.warmup();
    kinds = plan.statistics().stream().map(Statistic::kind).toArray(StatisticKind[]::new);
    tallyOf = Statistic.talliesBefore(plan.statistics());
    extremes = new Extremes(tallyOf[kinds.length]);
    quantiles = new Quantiles[kinds.length];
    timeline =
        plan.sampling().map(sampling -> new Timeline(plan.statistics(), sampling)).orElse(null);
    largeValues = new LargeValues(batches);
    follow(batches);
  }

  /** Takes the batches that sections are made of, before any value. */
  void follow(Batches batches) {
    sections = plan.judgesIntervals() ? new Sections(batches, plan.choosesWarmup()) : Sections.ONE;
    extremes.follow(plan.choosesWarmup() ? sections : Sections.ONE);
    largeValues.follow(batches);
  }

  /** Returns whether {@link #observe} needs every observation. */
  public boolean hasTimeline() {
    return timeline != null;
  }

  /** Returns whether {@link #observe} has any use for an observation, now or later. */
  public boolean wants(int statistic, double time, double value) {
    StatisticKind kind = kinds[statistic];
    return timeline != null
        || kind == StatisticKind.QUANTILE_TALLY
        || (kind == StatisticKind.TALLY
            && (LargeValues.include(value)
                || extremes.areExceededBy(tallyOf[statistic], time, value)));
  }

  public void observe(int statistic, double time, double value) {
    if (kinds[statistic].isTally() && time >= warmup) {
      extremes.add(tallyOf[statistic], time, value);
      if (LargeValues.include(value)) {
        largeValues.add(statistic, time, value);
      }
      if (kinds[statistic] == StatisticKind.QUANTILE_TALLY) {
        quantilesOf(statistic).add(sections.at(time), value);
      }
    }
    if (timeline != null) {
      timeline.observe(statistic, time, value);
    }
  }

  /**
   * A quicker {@link #observe} for a tally's value that is not large, after the warm-up and with no
   * timeline.
   */
  public void add(StatisticHandle tally, int lp, double time, double value) {
    extremes.add(tally.tallyAt(lp), time, value);
    if (tally.hasQuantiles()) {
      quantilesOf(tally.numberAt(lp)).add(sections.at(time), value);
    }
  }

  /** Returns whether that has any use for the value, now or later. */
  public boolean wants(StatisticHandle tally, int lp, double time, double value) {
    return tally.hasQuantiles() || extremes.areExceededBy(tally.tallyAt(lp), time, value);
  }

  Extremes extremes() {
    return extremes;
  }

  /** Takes what one LP's finish handler tells. */
  public void addUnfinished(
      int statistic, int lp, int count, double total, Supplier<String> description) {
    Unfinished added = new Unfinished(lp, count, total, description);
    unfinished.put(statistic, unfinished.merge(statistic, added, Unfinished::plus).described());
  }

  /** Lends out the blocks. */
  public void save(Consumer<Frame> blocks) {
    extremes.save(EXTREMES, blocks);
    largeValues.save(LARGE_VALUES, blocks);
    Frame block = new Frame();
    for (int statistic = 0; statistic < kinds.length; statistic++) {
      Quantiles sketch = quantiles[statistic];
      if (sketch != null) {
        begin(block, QUANTILES, statistic);
        sketch.write(block, sections);
        blocks.accept(block);
      }
    }
    unfinished.forEach(
        (statistic, values) -> {
          begin(block, UNFINISHED, statistic);
          values.write(block);
          blocks.accept(block);
        });
    if (timeline != null) {
      timeline.save(TIMELINE, blocks);
    }
  }

  private static void begin(Frame block, long tag, int statistic) {
    block.clear();
    block.add(tag);
    block.add(statistic);
  }

  /** Adds a block, whose tag has been read. */
  void addFrom(long tag, FrameReader block) {
    if (tag == EXTREMES) {
      extremes.addFrom(block.nextDouble(), block);
    } else if (tag == QUANTILES) {
      quantilesOf((int) block.next()).addFrom(block, sections);
    } else if (tag == LARGE_VALUES) {
      largeValues.addFrom(block);
    } else if (tag == UNFINISHED) {
      unfinished.merge((int) block.next(), Unfinished.read(block), Unfinished::plus);
    } else if (tag == UNDIVIDED_EXTREMES) {
      extremes.addFrom(0, block);
    } else if (tag == EVENLY_DIVIDED_QUANTILES) {
      quantilesOf((int) block.next()).addEvenlyDivided(block, sections);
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

  /** Returns what is known of a tally's values from a section's first slice on. */
  TallyValues valuesOf(int statistic, int firstSlice) {
    double minimum = extremes.minimum(tallyOf[statistic], firstSlice);
    double maximum = extremes.maximum(tallyOf[statistic], firstSlice);
    Quantiles sketch = quantiles[statistic];
    if (sketch == null) {
      return new TallyValues(minimum, maximum, TallyValues.NONE.whole(), List.of());
    }
    int first = sections.ofSlice(firstSlice);
    List<Histogram> parts = sketch.parts(first, sections);
    // Where the extremes are unknown, so is the section of those values.
    return new TallyValues(
        minimum, maximum, sketch.whole(first, parts), Double.isNaN(minimum) ? List.of() : parts);
  }

  Sections sections() {
    return sections;
  }

  LargeValues largeValues() {
    return largeValues;
  }

  Map<Integer, Unfinished> unfinished() {
    return Collections.unmodifiableMap(unfinished);
  }

  private Quantiles quantilesOf(int statistic) {
    Quantiles sketch = quantiles[statistic];
    if (sketch == null) {
      sketch = new Quantiles(sections.count());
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
