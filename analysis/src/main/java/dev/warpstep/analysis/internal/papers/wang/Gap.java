package dev.warpstep.analysis.internal.papers.wang;

import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Verdict;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * The difference between two figures.
 *
 * @param ourError the standard error of what our own runs contribute to it
 * @param tolerance the most that chance and rounding explain
 */
record Gap(double size, double ourError, double tolerance) {
  static final double NORMAL_95 = 1.96;

  private static final String RULE =
      "Two figures agree if they differ by no more than three standard errors, ours being the"
          + " half-width ÷ 1.96, and the printed rounding. A table is confirmed if 95% of its entries"
          + " agree, and approximate if 75% do. The count's interval follows from each entry's chance"
          + " to come out otherwise with other random numbers.";

  /** Judges figures of which chance alone makes a few disagree. */
  static Evidence agreement(List<Gap> gaps) {
    long agreeing = gaps.stream().filter(Gap::agrees).count();
    long margin = (long) (NORMAL_95 * Math.sqrt(gaps.stream().mapToDouble(Gap::variance).sum()));
    return new Evidence(
        agreeing + (margin == 0 ? "" : " ± " + margin) + " of " + gaps.size() + " entries agree",
        RULE,
        Verdict.between(
            verdict(agreeing + margin, gaps.size()), verdict(agreeing - margin, gaps.size())));
  }

  boolean agrees() {
    return Math.abs(size) <= tolerance;
  }

  /** Returns the variance of what this entry adds to the count of those that agree. */
  private double variance() {
    double scale = ourError * Math.sqrt(2);
    if (!(scale > 0) || Double.isNaN(size)) {
      return 0;
    }
    double chance = Erf.erf((-tolerance - size) / scale, (tolerance - size) / scale) / 2;
    return chance * (1 - chance);
  }

  private static Verdict verdict(long agreeing, int entries) {
    double share = (double) agreeing / entries;
    return Verdict.of(share >= 0.95, share >= 0.75);
  }
}
