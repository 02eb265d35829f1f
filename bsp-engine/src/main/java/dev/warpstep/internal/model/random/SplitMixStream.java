package dev.warpstep.internal.model.random;

import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.model.RandomStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * SplitMix64 (Steele, Lea and Flood, 2014), whose whole state is one word, so that one object can
 * play each LP's stream in turn. The ziggurat samplers keep no state of their own, and take their
 * values from tables and not from the platform's logarithm.
 */
public final class SplitMixStream implements RandomStream {
  /** Beyond so many standard deviations, a tail is narrower than a double can tell. */
  private static final double FAR_TAIL = 1e8;

  private final UniformRandomProvider bits = this::nextLong;
  private final ContinuousSampler exponential = ZigguratSampler.Exponential.of(bits);
  private final ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(bits);
  private long state;

  /** Returns the state in which an LP's stream begins. */
  public static long initialState(long seed, int lp) {
    return Hashes.scramble(Hashes.scramble(seed + Hashes.GOLDEN) + Hashes.scramble(lp + 1L));
  }

  /** Returns the position in the stream. */
  public long state() {
    return state;
  }

  /** Goes on from a position. */
  public void restore(long state) {
    this.state = state;
  }

  @Override
  public long nextLong() {
    state += Hashes.GOLDEN;
    return Hashes.scramble(state);
  }

  @Override
  public int nextInt(int bound) {
    if (bound <= 0) {
      throw refusal("bound of nextInt", "positive", bound);
    }
    // Scaling 63 bits needs no rejection loop, and is uneven by less than 2^-32.
    return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
  }

  @Override
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  @Override
  public boolean chance(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw refusal("probability of chance", "from 0 to 1", probability);
    }
    return nextDouble() < probability;
  }

  @Override
  public double exponential(double mean) {
    return notNegative("mean of exponential", mean) * exponential.sample();
  }

  /**
   * By Marsaglia and Tsang (2000). The library's sampler is an object for each shape, and uses the
   * platform's logarithm and power.
   */
  @Override
  public double gamma(double shape, double scale) {
    if (!(shape > 0 && Double.isFinite(shape))) {
      throw refusal("shape of gamma", "positive and finite", shape);
    }
    if (shape < 1) {
      return gamma(shape + 1, scale) * StrictMath.exp(-exponential.sample() / shape);
    }
    double centre = shape - 1.0 / 3;
    double spread = 1 / Math.sqrt(9 * centre);
    while (true) {
      double x = normal.sample();
      double root = 1 + spread * x;
      double cube = root * root * root;
      double u = nextDouble();
      if (cube > 0
          && (u < 1 - 0.0331 * x * x * x * x
              || StrictMath.log(u) < x * x / 2 + centre * (1 - cube + StrictMath.log(cube)))) {
        return centre * cube * notNegative("scale of gamma", scale);
      }
    }
  }

  @Override
  public double normal(double mean, double standardDeviation) {
    return mean + notNegative("standard deviation of normal", standardDeviation) * normal.sample();
  }

  @Override
  public double truncatedNormal(double mean, double standardDeviation, double least, double most) {
    if (!(standardDeviation > 0 && Double.isFinite(standardDeviation))) {
      throw refusal(
          "standard deviation of truncatedNormal", "positive and finite", standardDeviation);
    } else if (!Double.isFinite(mean)) {
      throw refusal("mean of truncatedNormal", "finite", mean);
    } else if (!(least < most)) {
      throw refusal("upper bound of truncatedNormal", "above " + Numbers.exact(least), most);
    }
    double low = (least - mean) / standardDeviation;
    double high = (most - mean) / standardDeviation;
    double standard = high < 0 ? -standardBetween(-high, -low) : standardBetween(low, high);
    return Math.max(least, Math.min(most, mean + standardDeviation * standard));
  }

  /**
   * By Robert (1995): each proposal is accepted with a fair chance, however far out the bounds lie.
   */
  private double standardBetween(double low, double high) {
    double peak = Math.max(0, low);
    if (peak > FAR_TAIL) {
      return peak;
    }
    boolean narrow = low > 0 ? (high - low) * (high + low) < 2 : high - low < 2;
    double rate = (peak + Math.sqrt(peak * peak + 4)) / 2;
    while (true) {
      double x;
      double surprise;
      if (narrow) {
        x = low + (high - low) * nextDouble();
        surprise = (x - peak) * (x + peak) / 2;
      } else if (low > 0) {
        x = low + exponential.sample() / rate;
        surprise = (x - rate) * (x - rate) / 2;
      } else {
        x = normal.sample();
        surprise = 0;
      }
      if (x >= low && x <= high && exponential.sample() >= surprise) {
        return x;
      }
    }
  }

  private static double notNegative(String argument, double value) {
    if (!(value >= 0)) {
      throw refusal(argument, "0 or more", value);
    }
    return value;
  }

  private static IllegalArgumentException refusal(String argument, String range, double value) {
    return new IllegalArgumentException(
        "the " + argument + " must be " + range + ", not " + Numbers.exact(value));
  }
}
