package dev.warpstep.model;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import java.util.Arrays;

/**
 * Poisson arrivals at a rate that changes in steps and then repeats, such as one for each hour of
 * the day.
 */
public final class ArrivalRate {
  private final double step;
  private final double[] rates;
  private final double arrivalsPerCycle;

  /** Takes the length of a step, and the arrivals per unit of time in each. */
  public ArrivalRate(double step, double... rates) {
    if (!(step > 0 && Double.isFinite(step))) {
      throw new InvalidInputException(
          "The step of an arrival rate must be finite and above 0, not "
              + Numbers.exact(step)
              + ".");
    } else if (rates.length == 0
        || !Arrays.stream(rates).allMatch(rate -> rate >= 0 && Double.isFinite(rate))) {
      throw new InvalidInputException(
          "An arrival rate needs one or more rates, each finite and 0 or more.");
    }
    this.step = step;
    this.rates = rates.clone();
    arrivalsPerCycle = step * Arrays.stream(rates).reduce(0, Double::sum);
  }

  /** Draws the delay from now to the next arrival, which is infinite if all rates are 0. */
  public double nextDelay(Lp lp) {
    if (arrivalsPerCycle == 0) {
      return Double.POSITIVE_INFINITY;
    }
    // The next arrival comes when the expected number since now has reached an exponential variate.
    double wanted = lp.random().exponential(1);
    double delay = Math.floor(wanted / arrivalsPerCycle) * step * rates.length;
    wanted %= arrivalsPerCycle;
    double phase = lp.now() % (step * rates.length);
    int current = Math.min(rates.length - 1, (int) (phase / step));
    double left = Math.max(0, (current + 1) * step - phase);
    while (wanted >= left * rates[current]) {
      wanted -= left * rates[current];
      delay += left;
      current = (current + 1) % rates.length;
      left = step;
    }
    return delay + wanted / rates[current];
  }
}
