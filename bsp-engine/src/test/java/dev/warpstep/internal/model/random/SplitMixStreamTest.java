package dev.warpstep.internal.model.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitMixStreamTest {
  private final SplitMixStream stream = new SplitMixStream();

  @Test
  void isTheSplitMixOfTheJdk() {
    SplittableRandom jdk = new SplittableRandom(42);
    stream.restore(42);
    for (int i = 0; i < 100; i++) {
      assertThat(stream.nextLong()).isEqualTo(jdk.nextLong());
    }
  }

  @Test
  void repeatsItsVariatesFromARestoredState() {
    stream.normal(0, 1);
    long state = stream.state();
    double[] first = variates();
    stream.restore(state);
    assertThat(variates()).isEqualTo(first);
  }

  @Test
  void givesNeighbouringLpsAndSeedsIndependentFirstDraws() {
    int[] pairs = new int[100];
    for (int lp = 0; lp < 100_000; lp++) {
      pairs[10 * firstDigit(lp % 7, lp) + firstDigit(lp % 7 + lp % 2, lp + 1 - lp % 2)]++;
    }
    assertUniform(pairs);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 2, 37.5})
  void drawsGammaVariatesOfTheRightDistribution(double shape) {
    GammaDistribution exact = GammaDistribution.of(shape, 3);
    int[] bins = new int[100];
    for (int i = 0; i < 100_000; i++) {
      bins[(int) (100 * exact.cumulativeProbability(stream.gamma(shape, 3)))]++;
    }
    assertUniform(bins);
  }

  private static void assertUniform(int[] bins) {
    double chiSquared = Arrays.stream(bins).mapToDouble(n -> Math.pow(n - 1000, 2) / 1000).sum();
    assertThat(ChiSquaredDistribution.of(99).survivalProbability(chiSquared))
        .isBetween(0.001, 0.999);
  }

  private int firstDigit(long seed, int lp) {
    stream.restore(SplitMixStream.initialState(seed, lp));
    return stream.nextInt(10);
  }

  private double[] variates() {
    return IntStream.range(0, 1001)
        .mapToDouble(i -> i % 2 == 0 ? stream.normal(1, 2) : stream.exponential(3))
        .toArray();
  }
}
