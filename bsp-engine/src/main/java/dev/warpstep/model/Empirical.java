package dev.warpstep.model;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import java.util.Arrays;

/**
 * A distribution given by its values. It never changes, so a model makes it once, in its
 * constructor.
 */
public final class Empirical {
  private final double[] values;
  private final double[] cumulative;

  private Empirical(double[] values, double[] weights) {
    if (values.length == 0 || values.length != weights.length) {
      throw new InvalidInputException(
          "An empirical distribution needs one or more values and as many weights, not %d and %d."
              .formatted(values.length, weights.length));
    }
    this.values = values.clone();
    cumulative = new double[weights.length];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0)) {
        throw new InvalidInputException(
            "A weight of an empirical distribution must be 0 or more, not "
                + Numbers.exact(weights[i])
                + ".");
      }
      sum += weights[i];
      cumulative[i] = sum;
    }
    if (!(sum > 0 && Double.isFinite(sum))) {
      throw new InvalidInputException(
          "The weights of an empirical distribution must have a finite sum above 0.");
    }
  }

  /** Gives each of the observations the same chance. */
  public static Empirical of(double... observations) {
    return new Empirical(observations, Arrays.stream(observations).map(any -> 1).toArray());
  }

  /** Gives each value a chance in proportion to its weight. */
  public static Empirical weighted(double[] values, double[] weights) {
    return new Empirical(values, weights);
  }

  /** Draws a value. */
  public double draw(RandomStream random) {
    double target = random.nextDouble() * cumulative[cumulative.length - 1];
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return values[low];
  }
}
