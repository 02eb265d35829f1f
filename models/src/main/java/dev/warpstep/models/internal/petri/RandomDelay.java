package dev.warpstep.models.internal.petri;

import dev.warpstep.model.RandomStream;
import java.util.function.ToDoubleFunction;

/**
 * A random delay with memory, unlike an exponential one.
 *
 * @param typical about the mean, for choosing the length of a run
 */
public record RandomDelay(double typical, ToDoubleFunction<RandomStream> sampler) {
  public static RandomDelay uniform(double least, double most) {
    return new RandomDelay(
        (least + most) / 2, random -> least + (most - least) * random.nextDouble());
  }

  /** Returns a normal delay, given that it is not negative. */
  public static RandomDelay normal(double mean, double deviation) {
    return new RandomDelay(
        Math.max(mean, deviation),
        random -> random.truncatedNormal(mean, deviation, 0, Double.POSITIVE_INFINITY));
  }

  /** Returns a delay whose logarithm is normal. */
  public static RandomDelay lognormal(double mu, double sigma) {
    return new RandomDelay(
        StrictMath.exp(mu + sigma * sigma / 2), random -> StrictMath.exp(random.normal(mu, sigma)));
  }

  public static RandomDelay gamma(double shape, double scale) {
    return new RandomDelay(shape * scale, random -> random.gamma(shape, scale));
  }

  /** Adds a constant, and draws again for a negative sum. The caller sees to it that this ends. */
  public RandomDelay shifted(double shift) {
    return new RandomDelay(
        typical + shift > 0 ? typical + shift : typical,
        random -> {
          double delay;
          do {
            delay = shift + sampler.applyAsDouble(random);
          } while (delay < 0);
          return delay;
        });
  }
}
