package dev.warpstep.internal.kernel.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  private static final Sections SECTIONS = new Sections(Batches.covering(0, 20, 1), false);

  @Test
  void theDivisionOfValuesAmongPeersDoesNotMatter() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      Quantiles whole = new Quantiles(SECTIONS.count());
      Quantiles merged = new Quantiles(SECTIONS.count());
      for (int peer = 0; peer < 3; peer++) {
        Quantiles share = new Quantiles(SECTIONS.count());
        for (int left = random.nextInt(200); left > 0; left--) {
          addToBoth(whole, share, random.nextInt(3), random);
        }
        addAll(merged, share);
      }
      assertThat(wordsOf(merged)).isEqualTo(wordsOf(whole));
    }
  }

  @Test
  void aBusyTallyCountsInTheSameBucketsAsManyQuietOnes() {
    SplittableRandom random = new SplittableRandom(2);
    Quantiles busy = new Quantiles(SECTIONS.count());
    Quantiles merged = new Quantiles(SECTIONS.count());
    for (int part = 0; part < 50; part++) {
      Quantiles quiet = new Quantiles(SECTIONS.count());
      for (int i = 0; i < 500; i++) {
        addToBoth(busy, quiet, part / 6 + random.nextInt(2), random);
      }
      addAll(merged, quiet);
    }

    assertThat(wordsOf(busy)).isEqualTo(wordsOf(merged));
  }

  private static void addToBoth(
      Quantiles one, Quantiles other, int section, SplittableRandom random) {
    double value = random.nextInt(-1, 4) * Math.pow(10, random.nextDouble(-4, 4));
    one.add(section, value);
    other.add(section, value);
  }

  private static void addAll(Quantiles total, Quantiles part) {
    Frame frame = new Frame();
    part.write(frame, SECTIONS);
    total.addFrom(new FrameReader(frame), SECTIONS);
  }

  private static long[] wordsOf(Quantiles quantiles) {
    Frame frame = new Frame();
    quantiles.write(frame, SECTIONS);
    return IntStream.range(0, frame.size()).mapToLong(frame::get).toArray();
  }
}
