package dev.warpstep.model;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Zipf's law: the chance of the k-th most popular item is in proportion to k to the power of minus
 * an exponent.
 */
public final class Zipf {
  private static final int MOST_ITEMS = 10_000_000;

  private final Empirical items;

  /** Takes up to ten million items, and an exponent of 0 or more. */
  public Zipf(int count, double exponent) {
    if (count < 1 || count > MOST_ITEMS) {
      throw new InvalidInputException(
          "Zipf's law takes from 1 to " + MOST_ITEMS + " items, not " + count + ".");
    } else if (!(exponent >= 0 && Double.isFinite(exponent))) {
      throw new InvalidInputException(
          "The exponent of Zipf's law must be finite and 0 or more, not "
              + Numbers.exact(exponent)
              + ".");
    }
    double[] numbers = IntStream.range(0, count).asDoubleStream().toArray();
    items =
        Empirical.weighted(
            numbers,
            Arrays.stream(numbers).map(item -> StrictMath.pow(item + 1, -exponent)).toArray());
  }

  /** Draws an item's number, of which 0 is the most popular. */
  public int draw(RandomStream random) {
    return (int) items.draw(random);
  }
}
