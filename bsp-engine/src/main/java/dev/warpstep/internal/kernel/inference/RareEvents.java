package dev.warpstep.internal.kernel.inference;

/**
 * Half-widths for means that rest on few events. Student's interval is then too narrow, and if all
 * values are equal it has no width at all. These take the number of events as Poisson.
 */
public final class RareEvents {
  /** From so many events on, Student's interval is good enough. */
  private static final int MANY = 10;

  /** Values are rare if they are at most this share of all. */
  private static final double RARE = 0.05;

  /** For each count, how far the top of its exact 95% interval (Garwood, 1936) lies above it. */
  private static final double[] MARGINS = {
    3.69, 4.57, 5.22, 5.77, 6.24, 6.67, 7.06, 7.42, 7.76, 8.08
  };

  private RareEvents() {}

  /**
   * Returns the half-width for values that are all the same. Values of 0 or 1 may be a share, and a
   * later one may be the other. For any other value nothing says how far a later one may differ.
   */
  public static double ofEqualValues(double count, double value) {
    return value == 0 || value == 1 ? chanceOfUnseen(count) : Double.NaN;
  }

  /** Returns how likely something can be that did not happen in so many tries. */
  public static double chanceOfUnseen(double count) {
    return MARGINS[0] / count;
  }

  /**
   * Returns the least half-width for a mean of values that differ, which is 0 unless a few of them
   * make all the difference.
   */
  public static double ofValues(double count, double mean, double minimum, double maximum) {
    double range = maximum - minimum;
    double events = Math.rint(count * Math.min(mean - minimum, maximum - mean) / range);
    return events >= 0 && events < MANY && events <= RARE * count
        ? MARGINS[(int) events] * range / count
        : 0;
  }

  /**
   * Returns the least half-width for the rate of some events with a total amount, however regular
   * they are.
   */
  static double ofRate(double events, double total, double time) {
    return MARGINS[events < MANY ? (int) events : 0]
        * (events == 0 ? 1 : Math.abs(total) / events)
        / time;
  }
}
