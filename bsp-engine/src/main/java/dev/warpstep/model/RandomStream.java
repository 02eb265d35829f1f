package dev.warpstep.model;

/**
 * One LP's random numbers. They depend on the seed and the LP's id alone: not on the engine, the
 * partition or the JDK. To keep that so, transform them with {@link StrictMath}.
 *
 * <p>An argument outside its range, such as a negative mean, fails the event.
 */
public interface RandomStream {
  /** Returns 64 random bits. */
  long nextLong();

  /** Returns a uniform number from 0 up to, but not including, the positive bound. */
  int nextInt(int bound);

  /** Returns a uniform number from 0 up to, but not including, 1. */
  double nextDouble();

  /** Returns true with the given probability, from 0 to 1. */
  boolean chance(double probability);

  /** Returns an exponentially distributed number. */
  double exponential(double mean);

  /** Returns a gamma-distributed number, whose mean is the positive shape times the scale. */
  double gamma(double shape, double scale);

  /** Returns a normally distributed number. */
  double normal(double mean, double standardDeviation);

  /**
   * Returns a normally distributed number, given that it lies between two bounds, which may be
   * infinite.
   */
  double truncatedNormal(double mean, double standardDeviation, double least, double most);
}
