package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.base.text.ClockResolution;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.model.access.ContractViolation;

/**
 * Fails an LP whose delays are negative or by design too short for the clock, and lets a rare tiny
 * draw pass.
 *
 * <p>What it notes of short delays is in one of the LP's sequences, so it rolls back and moves with
 * the LP, and every engine fails at the same event.
 */
final class ShortDelays {
  /** No unit of time makes a shorter delay a duration, so it can only be meant to break ties. */
  private static final double LEAST_DURATION = 1e-18;

  /** How many delays of a like size show that these are not the tail of a wide distribution. */
  private static final double FEWEST_ALIKE = 16;

  /** A busy LP needs more, since it may use one rare draw again and again. */
  private static final double MOST_ALIKE = 1000;

  private static final double ALIKE_PER_EVENT = 0.01;
  private static final int CROWDED_STEPS = 64;
  private static final int MOST_CROWDED_TIMES = 100;

  // An account is an event type, and three numbers about its short delays.
  private static final int WORDS = 4;
  private static final int SUM = 1;
  private static final int ERRORS = 2;
  private static final int LONGEST = 3;

  // One more account is about the times that the LP gives to sendAt.
  private static final int EXACT_TIMES = -1;
  private static final int LATEST = 1;
  private static final int CROWDED = 2;

  private final Sequences lp;
  private final LpRows rows;
  private final int accounts;

  ShortDelays(Sequences lp, LpStates states) {
    this.lp = lp;
    rows = states.rows();
    accounts = states.shortDelaySequence();
  }

  /** Checks a delay that the LP in a row gives to send. It is short enough to be inlined. */
  void checkDelay(double now, double delay, int type, int row) {
    if (!(delay >= now * ClockResolution.SAFE_SHARE) && delay != 0) {
      judgeDelay(now, delay, type, rows.events(row));
    }
  }

  /** Likewise for a time that it gives to sendAt. */
  void checkTime(double now, double time) {
    if (!(time - now >= now * ClockResolution.SAFE_SHARE) && time != now) {
      judgeTime(now, time);
    }
  }

  private void judgeDelay(double now, double delay, int type, long events) {
    if (!(delay >= 0)) {
      throw new ContractViolation("it sent an event with the delay " + Numbers.exact(delay));
    } else if (delay < LEAST_DURATION) {
      return;
    }
    double taken = (now + delay) - now;
    if (ClockResolution.distortsFixed(delay, taken) && hasThreeDigits(delay)) {
      throw refusal("its delay", delay, now);
    } else if (isRemainder(delay)) {
      return;
    }
    int account = accountOf(type);
    double sum = set(account + SUM, get(account + SUM) + delay);
    double errors = set(account + ERRORS, get(account + ERRORS) + Math.abs(taken - delay));
    double longest = set(account + LONGEST, Math.max(get(account + LONGEST), delay));
    double alike = Math.max(FEWEST_ALIKE, Math.min(MOST_ALIKE, ALIKE_PER_EVENT * events));
    if (sum >= alike * longest && ClockResolution.distortsRandom(sum, errors)) {
      throw refusal("its delays, up to one", longest, now);
    }
  }

  /**
   * The model has rounded a time already, so all that shows is an LP that creeps on by a few steps
   * of the clock.
   */
  private void judgeTime(double now, double time) {
    if (!(time >= now)) {
      throw new ContractViolation("it sent an event for the time " + Numbers.exact(time));
    }
    double step = Math.ulp(now);
    if (time - now > CROWDED_STEPS * step || (step <= 1 && time == Math.rint(time))) {
      return;
    }
    int account = accountOf(EXACT_TIMES);
    double gap = now - get(account + LATEST);
    if (gap > 0) {
      set(account + LATEST, now);
      double crowded = gap > CROWDED_STEPS * step ? 0 : get(account + CROWDED) + 1;
      if (set(account + CROWDED, crowded) >= MOST_CROWDED_TIMES) {
        throw refusal("its delays, such as one", time - now, now);
      }
    }
  }

  /** Such a number was written down: a draw is one in some 10^11 times. */
  private static boolean hasThreeDigits(double delay) {
    double digits = delay / StrictMath.pow(10, Math.floor(StrictMath.log10(delay)) - 2);
    return Math.abs(digits - Math.rint(digits)) < 1e-12;
  }

  /** What rounding leaves of a difference, as of work that is all done, ends in many zero bits. */
  private static boolean isRemainder(double delay) {
    return delay < 1 && Long.numberOfTrailingZeros(Double.doubleToRawLongBits(delay)) >= 16;
  }

  private int accountOf(int type) {
    int account = 0;
    while (account < lp.size(accounts) && lp.get(accounts, account) != type) {
      account += WORDS;
    }
    for (int word = lp.size(accounts); word < account + WORDS; word++) {
      lp.addLast(accounts, word == account ? type : 0);
    }
    return account;
  }

  private double get(int word) {
    return Double.longBitsToDouble(lp.get(accounts, word));
  }

  private double set(int word, double value) {
    lp.set(accounts, word, Double.doubleToRawLongBits(value));
    return value;
  }

  private static ContractViolation refusal(String what, double delay, double now) {
    return new ContractViolation(ClockResolution.explain(what, delay, Math.ulp(now)));
  }
}
