package dev.warpstep.models.internal.queueing.check;

import dev.warpstep.internal.base.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;

/** The checks of numbers that several records share. */
public final class Checks {
  /** Lets through thirds written with six digits, and probabilities saved as floats. */
  public static final double SUM_TOLERANCE = 1e-5;

  private Checks() {}

  public static void positive(String what, double value) {
    require(value > 0 && Double.isFinite(value), what, "a finite number above 0", value);
  }

  public static void notNegative(String what, double value) {
    require(value >= 0 && Double.isFinite(value), what, "a finite number from 0 up", value);
  }

  public static void between(String what, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      require(false, what, "from " + show(least) + " to " + show(most), value);
    }
  }

  public static void probability(double value) {
    between("a probability", value, 0, 1);
  }

  public static void sumToOne(Collection<Double> probabilities) {
    probabilities.forEach(Checks::probability);
    double sum = probabilities.stream().mapToDouble(Double::doubleValue).sum();
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw new SpecException("the probabilities sum to " + show(sum) + ", not to 1");
    }
  }

  public static void oneEach(String what, List<Double> values, List<Double> probabilities) {
    if (values.size() != probabilities.size()) {
      throw new SpecException(
          "there are "
              + values.size()
              + " "
              + what
              + " but "
              + probabilities.size()
              + " probabilities");
    }
  }

  public static void require(boolean holds, String what, String expected, double value) {
    if (!holds) {
      throw new SpecException(what + " must be " + expected + ", not " + show(value));
    }
  }

  /** Rounds off the last digits, which in a sum are noise. */
  private static String show(double value) {
    return Numbers.exact(
        Double.isFinite(value) ? new BigDecimal(value, new MathContext(12)).doubleValue() : value);
  }
}
