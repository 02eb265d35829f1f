package dev.warpstep.internal.kernel.statistics;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.store.Bin;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
import com.datadoghq.sketch.ddsketch.store.Store;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A tally's values, counted in {@link LogBuckets} for each section of the run. Neither their order
 * nor their division among peers matters.
 */
final class Quantiles {
  /** A section is two batches, which halves the memory. */
  static final int BATCHES_PER_SECTION = 2;

  private static final int SECTIONS = Batches.PER_RUN / BATCHES_PER_SECTION + 1;

  /** A double's bits without these name its bucket. */
  private static final int BITS_WITHIN_BUCKET = 52 - LogBuckets.LEADING_BITS;

  /** So many buckets, 16 powers of two, are counted in an array once a tally proves to be busy. */
  private static final int NEAR_BUCKETS = 1024;

  private final @Nullable DDSketch[] sections = new DDSketch[SECTIONS];
  private final FewValues few = new FewValues();
  private long[] nearCounts = {};
  private long firstNearBucket;

  /** The section that the array counts for, or -1 while every value must go the long way. */
  private int nearSection = -1;

  private int farValues;

  void add(int section, double value) {
    long near = (Double.doubleToRawLongBits(value) >> BITS_WITHIN_BUCKET) - firstNearBucket;
    if (section == nearSection && near >= 0 && near < nearCounts.length) {
      nearCounts[(int) near]++;
    } else {
      addFar(section, value);
    }
  }

  private void addFar(int section, double value) {
    sketchOf(section).accept(LogBuckets.indexable(value));
    few.add(value, 1);
    if (nearCounts.length > 0) {
      if (section > nearSection) {
        flushNearCounts();
        nearSection = section;
      }
    } else if (!few.areAll() && ++farValues >= NEAR_BUCKETS && value > 1e-100 && value < 1e100) {
      nearCounts = new long[NEAR_BUCKETS];
      firstNearBucket =
          (Double.doubleToRawLongBits(value) >> BITS_WITHIN_BUCKET) - NEAR_BUCKETS / 2;
      nearSection = section;
    }
  }

  private DDSketch sketchOf(int section) {
    DDSketch sketch = sections[section];
    if (sketch == null) {
      sketch = new DDSketch(LogBuckets.MAPPING, PaginatedStore::new);
      sections[section] = sketch;
    }
    return sketch;
  }

  private void flushNearCounts() {
    for (int near = 0; near < nearCounts.length; near++) {
      if (nearCounts[near] > 0) {
        sketchOf(nearSection)
            .accept(
                Double.longBitsToDouble((firstNearBucket + near) << BITS_WITHIN_BUCKET),
                (double) nearCounts[near]);
        nearCounts[near] = 0;
      }
    }
  }

  /**
   * Appends the few values, and for each section its number, its count of zeros, and each side's
   * buckets with their counts.
   */
  void write(Frame frame) {
    flushNearCounts();
    few.write(frame);
    for (int section = 0; section < SECTIONS; section++) {
      DDSketch sketch = sections[section];
      if (sketch != null) {
        frame.add(section);
        frame.add(zerosIn(sketch));
        for (Store side : sidesOf(sketch)) {
          List<Bin> bins = side.getAscendingStream().toList();
          frame.add(bins.size());
          for (Bin bin : bins) {
            frame.add(bin.getIndex());
            frame.add((long) bin.getCount());
          }
        }
      }
    }
  }

  /** Adds all that is left to read, given which section here each of the writer's is part of. */
  void addFrom(FrameReader reader, IntUnaryOperator sectionOfSaved) {
    few.addFrom(reader);
    while (reader.remaining() > 0) {
      addSketch(sectionOfSaved.applyAsInt((int) reader.next()), reader);
    }
  }

  /** Adds the one sketch that a checkpoint of version 1 has. */
  void addUndivided(FrameReader reader) {
    few.giveUp();
    addSketch(0, reader);
  }

  /** Goes bucket by bucket, because the store's own merge can cut its pages short. */
  private void addSketch(int section, FrameReader reader) {
    DDSketch sketch = sketchOf(section);
    sketch.accept(0, (double) reader.next());
    for (Store side : sidesOf(sketch)) {
      for (long left = reader.next(); left > 0; left--) {
        side.add((int) reader.next(), reader.next());
      }
    }
  }

  /** Returns a histogram for each section that has values. */
  List<Histogram> sections() {
    flushNearCounts();
    return Arrays.stream(sections).filter(Objects::nonNull).map(Quantiles::histogramOf).toList();
  }

  /** Returns the histogram of all values, given those of the sections. */
  Histogram whole(List<Histogram> ofSections) {
    return few.areAll() ? few.toHistogram() : Histogram.pooled(ofSections);
  }

  private static Histogram histogramOf(DDSketch sketch) {
    SortedMap<Double, Long> counts = new TreeMap<>();
    sketch
        .getNegativeValueStore()
        .getStream()
        .forEach(bin -> counts.put(-LogBuckets.middle(bin.getIndex()), (long) bin.getCount()));
    sketch
        .getPositiveValueStore()
        .getStream()
        .forEach(bin -> counts.put(LogBuckets.middle(bin.getIndex()), (long) bin.getCount()));
    counts.put(0.0, zerosIn(sketch));
    counts.values().removeIf(count -> count == 0);
    return Histogram.of(false, counts);
  }

  private static List<Store> sidesOf(DDSketch sketch) {
    return List.of(sketch.getNegativeValueStore(), sketch.getPositiveValueStore());
  }

  private static long zerosIn(DDSketch sketch) {
    return (long)
        (sketch.getCount() - sidesOf(sketch).stream().mapToDouble(Store::getTotalCount).sum());
  }
}
