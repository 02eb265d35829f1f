package dev.warpstep.internal.kernel.statistics;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * Sums that are never rounded until they are read, so that the order of their terms does not
 * matter.
 */
final class ExactSums {
  /** Two doubles for each sum, which hold it unless its terms span over 100 bits. */
  private double[] parts = {};

  /** What those could not hold, by the sum's index. */
  private final Map<Integer, BigDecimal> remainders = new HashMap<>();

  /** Returns a number above the index of every sum that has a term. */
  int size() {
    return parts.length / 2;
  }

  void reserve(int size) {
    parts = Arrays.copyOf(parts, Math.max(parts.length, 2 * size));
  }

  void add(int index, double term) {
    double lost = addToPart(2 * index + 1, addToPart(2 * index, term));
    if (lost != 0) {
      remainders.merge(index, new BigDecimal(lost), BigDecimal::add);
    }
  }

  /** Knuth's two-sum: returns exactly what rounding has left out. */
  private double addToPart(int part, double term) {
    double before = parts[part];
    double sum = before + term;
    double taken = sum - before;
    parts[part] = sum;
    return Double.isFinite(sum) ? (before - (sum - taken)) + (term - taken) : 0;
  }

  /** Returns the double that is nearest to a sum. */
  double get(int index) {
    double high = parts[2 * index];
    double low = parts[2 * index + 1];
    BigDecimal remainder = remainders.get(index);
    return remainder == null || !Double.isFinite(high)
        ? high + low
        : remainder.add(new BigDecimal(high)).add(new BigDecimal(low)).doubleValue();
  }

  /** Passes on a few terms, none of them 0, whose exact total is a sum. */
  void forEachTerm(int index, DoubleConsumer terms) {
    for (int part = 2 * index; part < 2 * index + 2; part++) {
      if (parts[part] != 0) {
        terms.accept(parts[part]);
      }
    }
    BigDecimal left = remainders.getOrDefault(index, BigDecimal.ZERO);
    while (left.signum() != 0) {
      terms.accept(left.doubleValue());
      left = left.subtract(new BigDecimal(left.doubleValue()));
    }
  }
}
