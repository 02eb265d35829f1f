package dev.warpstep.internal.kernel.statistics;

import com.datadoghq.sketch.ddsketch.DDSketch;
import com.datadoghq.sketch.ddsketch.store.Bin;
import com.datadoghq.sketch.ddsketch.store.PaginatedStore;
import com.datadoghq.sketch.ddsketch.store.Store;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.statistics.histogram.FewValues;
import dev.warpstep.internal.kernel.statistics.histogram.Histogram;
import dev.warpstep.internal.kernel.statistics.histogram.LogBuckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A tally's values, counted in {@link LogBuckets} for each section of the run. Neither their order
 * nor their division among peers matters.
 */
final class Quantiles {

  /** A double's bits without these name its bucket. */
  private static final int BITS_WITHIN_BUCKET = 52 - LogBuckets.LEADING_BITS;

  /** So many buckets, 16 powers of two, are counted in an array once a tally proves to be busy. */
  private static final int NEAR_BUCKETS = 1024;

  private static final FewValues[] NO_VALUES = {};

  /** Takes the place of the number of the few values in a block, once they are too many. */
  private static final int TOO_MANY = -1;

  private final @Nullable DDSketch[] sketches;

  /** Each section's values as they are, until too many differ in any. Then it is empty. */
  private FewValues[] few;

  private long[] nearCounts = {};
  private long firstNearBucket;

  /** The section that the array counts for, or -1 while every value must go the long way. */
  private int nearSection = -1;

  private int farValues;

  Quantiles(int sections) {
    sketches = new DDSketch[sections];
    few = Stream.generate(FewValues::new).limit(sections).toArray(FewValues[]::new);
  }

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
    addToFew(section, value, 1);
    if (nearCounts.length > 0) {
      if (section > nearSection) {
        flushNearCounts();
        nearSection = section;
      }
    } else if (few.length == 0 && ++farValues >= NEAR_BUCKETS && value > 1e-100 && value < 1e100) {
      nearCounts = new long[NEAR_BUCKETS];
      firstNearBucket =
          (Double.doubleToRawLongBits(value) >> BITS_WITHIN_BUCKET) - NEAR_BUCKETS / 2;
      nearSection = section;
    }
  }

  private void addToFew(int section, double value, long count) {
    if (few.length > 0 && !few[section].add(value, count)) {
      few = NO_VALUES;
    }
  }

  private DDSketch sketchOf(int section) {
    DDSketch sketch = sketches[section];
    if (sketch == null) {
      sketch = new DDSketch(LogBuckets.MAPPING, PaginatedStore::new);
      sketches[section] = sketch;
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
   * Appends for each section its start, its few values, its count of zeros, and each side's buckets
   * with their counts.
   */
  void write(Frame frame, Sections sections) {
    flushNearCounts();
    for (int section = 0; section < sketches.length; section++) {
      DDSketch sketch = sketches[section];
      if (sketch != null) {
        frame.addDouble(sections.startOf(section));
        if (few.length == 0) {
          frame.add(TOO_MANY);
        } else {
          few[section].write(frame);
        }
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

  /** Adds all that is left to read. Each of the writer's sections lies within one of these. */
  void addFrom(FrameReader reader, Sections sections) {
    while (reader.remaining() > 0) {
      int section = sections.after(reader.nextDouble());
      addFew(section, reader);
      addSketch(section, reader);
    }
  }

  /**
   * Adds what a checkpoint of version 2 has: the few values of all sections, and then each sketch.
   */
  void addEvenlyDivided(FrameReader reader, Sections sections) {
    double sectionsPerTime = reader.nextDouble();
    addFew(0, reader);
    while (reader.remaining() > 0) {
      int saved = (int) reader.next();
      addSketch(saved == 0 ? 0 : sections.after(saved / sectionsPerTime), reader);
    }
  }

  /** Adds the one sketch that a checkpoint of version 1 has. */
  void addUndivided(FrameReader reader) {
    few = NO_VALUES;
    addSketch(0, reader);
  }

  private void addFew(int section, FrameReader reader) {
    long size = reader.next();
    if (size == TOO_MANY) {
      few = NO_VALUES;
    }
    // A section is written only if it has a sketch.
    sketchOf(section);
    for (long left = size; left > 0; left--) {
      addToFew(section, reader.nextDouble(), reader.next());
    }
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

  /** Returns a histogram for each pair of batches that has values, from a section on. */
  List<Histogram> parts(int first, Sections sections) {
    flushNearCounts();
    Map<Integer, List<Histogram>> byPair = new TreeMap<>();
    for (int section = first; section < sketches.length; section++) {
      DDSketch sketch = sketches[section];
      if (sketch != null && !sketch.isEmpty()) {
        byPair
            .computeIfAbsent(sections.pairOf(section), unused -> new ArrayList<>())
            .add(histogramOf(sketch));
      }
    }
    return byPair.values().stream().map(Histogram::pooled).toList();
  }

  /** Returns the histogram of all values from a section on, given its parts. */
  Histogram whole(int first, List<Histogram> parts) {
    return Histogram.pooled(
        few.length == 0
            ? parts
            : Arrays.stream(few).skip(first).map(FewValues::toHistogram).toList());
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
