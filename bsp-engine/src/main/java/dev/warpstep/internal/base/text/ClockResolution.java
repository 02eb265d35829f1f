package dev.warpstep.internal.base.text;

/** Says which delays are too short for a clock that moves in steps, and why. */
public final class ClockResolution {
  /** Rounding does no harm to a delay of this share of the time, which is 1,024 steps or more. */
  public static final double SAFE_SHARE = 0x1p-42;

  /** A fixed delay is always rounded the same way, so its error goes straight into the means. */
  private static final double FIXED_TOLERANCE = 0.001;

  /** The errors of random delays mostly cancel. */
  private static final double RANDOM_TOLERANCE = 0.01;

  private ClockResolution() {}

  /** Returns whether a fixed delay is too far from the time that the clock takes for it. */
  public static boolean distortsFixed(double delay, double taken) {
    return Math.abs(taken - delay) > FIXED_TOLERANCE * delay;
  }

  /** Returns whether random delays are rounded too much, given their sum and their errors'. */
  public static boolean distortsRandom(double delays, double errors) {
    return errors > RANDOM_TOLERANCE * delays;
  }

  /** Returns whether random delays with a mean are too short for a step. */
  public static boolean blurs(double mean, double step) {
    return distortsRandom(mean, step / 4);
  }

  /**
   * Returns the cause of a failure and its cure, with no capital and no full stop.
   *
   * @param what such as "its delay"
   */
  public static String explain(String what, double delay, double step) {
    return ("the clock cannot resolve %s of %s, since by then it moves in steps of %s."
            + " Begin nearer to time 0 or end sooner, or make a time that only orders events 0")
        .formatted(what, Numbers.rounded(delay, 3), Numbers.rounded(step, 3));
  }
}
