package dev.warpstep.internal.kernel.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.internal.base.words.Frame;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void theDivisionOfValuesAmongPeersDoesNotMatter() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 5000; trial++) {
      Quantiles whole = new Quantiles();
      Quantiles merged = new Quantiles();
      for (int peer = 0; peer < 3; peer++) {
        Quantiles share = new Quantiles();
        for (int left = random.nextInt(5); left > 0; left--) {
          double value = random.nextInt(-1, 4) * Math.pow(10, random.nextDouble(-6, 4));
          whole.add(value);
          share.add(value);
        }
        merged.addAll(share);
      }

      assertThat(merged.values()).isEqualTo(whole.values());
    }
  }

  @Test
  void aBusyTallyCountsInTheSameBucketsAsManyQuietOnes() {
    SplittableRandom random = new SplittableRandom(2);
    Quantiles busy = new Quantiles();
    Quantiles merged = new Quantiles();
    for (int part = 0; part < 50; part++) {
      Quantiles quiet = new Quantiles();
      for (int i = 0; i < 500; i++) {
        double value = random.nextInt(-1, 4) * Math.pow(10, random.nextDouble(-4, 4));
        busy.add(value);
        quiet.add(value);
      }
      merged.addAll(quiet);
    }
    assertThat(wordsOf(busy)).isEqualTo(wordsOf(merged));
  }

  private static long[] wordsOf(Quantiles quantiles) {
    Frame frame = new Frame();
    quantiles.write(frame);
    return IntStream.range(0, frame.size()).mapToLong(frame::get).toArray();
  }
}
