package dev.warpstep.models.internal.clock;

import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Adds times so that fixed ones tie as they do on paper: 0.3 + 0.3 + 0.3 is 0.9, from any start.
 *
 * <p>A sum is made in whole ticks. Each of the model's fixed times is a whole number of them, and a
 * tick is as short as the clock allows at that time, some 8 to 32 steps of a double.
 */
public final class TimeGrid {
  /** Adds times as they are. */
  public static final TimeGrid NONE = new TimeGrid(new double[0]);

  /** Leaves so many bits of a double spare that a time still tells its number of ticks. */
  private static final int TICK_BITS = 48;

  /** A shorter delay that is off the grid keeps all the digits that the clock has. */
  private static final int FEWEST_ROUNDED_TICKS = 512;

  /** The share of a delay by which rounding may shorten it. */
  private static final double SLACK = 0x1p-7;

  /** Keeps the error of {@link #inSteps} below a hundred-thousandth. */
  private static final double FEWEST_STEPS_OF_PART = 1 << 16;

  private static final double TOLERANCE = 0x1p-50;

  /** Any double is near a fraction of larger numbers, by chance. */
  private static final double MOST_DIGITS = 1e12;

  private static final long MOST_DENOMINATOR = 1L << 53;

  /** Common denominators, each of fewer times than the one before, for ever later clocks. */
  private final double[] denominators;

  private TimeGrid(double[] denominators) {
    this.denominators = denominators;
  }

  /** Returns the grid for some fixed times, or {@link #NONE} if their sums tie without one. */
  public static TimeGrid of(DoubleStream fixedTimes) {
    double[] times = fixedTimes.filter(time -> time > 0).toArray();
    long[] own =
        Arrays.stream(times).mapToLong(TimeGrid::denominator).distinct().sorted().toArray();
    if (Arrays.stream(times).allMatch(time -> time == times[0])
        || Arrays.stream(own).allMatch(LongMath::isPowerOfTwo)) {
      return NONE;
    }
    Deque<Long> common = new ArrayDeque<>(List.of(1L));
    for (long next : own) {
      long soFar = common.getFirst();
      long multiple = LongMath.saturatedMultiply(soFar / LongMath.gcd(soFar, next), next);
      if (multiple > soFar && multiple <= MOST_DENOMINATOR) {
        common.addFirst(multiple);
      }
    }
    return new TimeGrid(Doubles.toArray(common));
  }

  /** Returns the denominator of a decimal or a simple fraction, and 1 for any other time. */
  private static long denominator(double time) {
    for (long power = 1; power <= MOST_DENOMINATOR && time * power < MOST_DIGITS; power *= 10) {
      if (isWhole(time * power)) {
        return power / LongMath.gcd(power, Math.round(time * power));
      }
    }
    // The denominators of its continued fraction.
    double earlier = 0;
    double rest = time;
    for (double latest = 1; latest * latest * time < MOST_DIGITS; ) {
      if (isWhole(time * latest)) {
        return (long) latest;
      }
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * latest + earlier;
      earlier = latest;
      latest = next;
    }
    return 1;
  }

  private static boolean isWhole(double number) {
    return Math.abs(number - Math.rint(number)) <= number * TOLERANCE;
  }

  /** Returns whether sums are rounded to ticks. */
  public boolean rounds() {
    return denominators.length > 0;
  }

  /** Returns the time that is a delay after another. */
  public double after(double time, double delay) {
    double ticks = rounds() && delay > 0 ? ticksPerUnit(time + delay) : 0;
    double length = delay * ticks;
    if (ticks == 0 || (length < FEWEST_ROUNDED_TICKS && !isWhole(length))) {
      return time + delay;
    }
    return Math.max((Math.rint(time * ticks) + Math.rint(length)) / ticks, time + least(delay));
  }

  /**
   * Sends an LP an event. One that needs no rounding goes by its delay, which the engine checks.
   */
  public Outgoing schedule(Lp lp, double delay, EventType type) {
    double time = after(lp.now(), delay);
    return time == lp.now() + delay ? lp.schedule(delay, type) : lp.sendAt(lp.id(), time, type);
  }

  /** Returns the delay from one time to a later one. */
  public double between(double earlier, double later) {
    double ticks = ticksPerUnit(later);
    return ticks == 0
        ? later - earlier
        : (Math.rint(later * ticks) - Math.rint(earlier * ticks)) / ticks;
  }

  /** Returns the lookahead that a delay gives: {@link #after} adds no less. */
  public double least(double delay) {
    return rounds() ? delay * (1 - SLACK) : delay;
  }

  /**
   * Rounds a fixed time to a multiple of a step, such that equal sums of fixed times stay equal.
   * Any other time gets the nearest multiple.
   */
  public double inSteps(double time, double step) {
    for (double denominator : denominators) {
      double stepsOfPart = Math.rint(1 / denominator / step);
      if (stepsOfPart >= FEWEST_STEPS_OF_PART && isWhole(time * denominator)) {
        return Math.rint(time * denominator) * stepsOfPart * step;
      }
    }
    return Math.rint(time / step) * step;
  }

  /** Returns 0 for a time that is too late, or too near 0, for any grid. */
  private double ticksPerUnit(double time) {
    for (double denominator : denominators) {
      int halvings = TICK_BITS - Math.getExponent(time * denominator);
      if (halvings >= 0) {
        double ticks = Math.scalb(denominator, halvings);
        return Double.isFinite(ticks) ? ticks : 0;
      }
    }
    return 0;
  }
}
