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

  /** Values that differ by no more than this share of their size differ by rounding. */
  private static final double ROUNDING = 1e-9;

  /** For each count, how far the top of its exact 95% interval (Garwood, 1936) lies above it. */
  private static final double[] MARGINS = {
    3.69, 4.57, 5.22, 5.77, 6.24, 6.67, 7.06, 7.42, 7.76, 8.08
  };

  private RareEvents() {}

  /**
   * Returns the least half-width for a mean of values, which is 0 unless a few of them make all the
   * difference. If none differs, one that did is taken to differ by the size of the others, or else
   * by the unit.
   */
  public static double ofValues(
      double count, double mean, double minimum, double maximum, double unit) {
    if (areEqual(minimum, maximum)) {
      return MARGINS[0] * (mean == 0 ? unit : Math.abs(mean)) / count;
    }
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

  public static boolean areEqual(double minimum, double maximum) {
    return maximum - minimum <= ROUNDING * Math.max(Math.abs(minimum), Math.abs(maximum));
  }
}
