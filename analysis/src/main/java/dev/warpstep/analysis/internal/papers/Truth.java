package dev.warpstep.analysis.internal.papers;

import com.google.common.collect.Comparators;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.List;
import java.util.stream.IntStream;

/** Whether a statement holds in one case, from the worst answer to the best. */
public enum Truth {
  FAILS,
  /** Its 95% interval has values on both sides. */
  OPEN,
  HOLDS;

  public static Truth of(boolean holds) {
    return holds ? HOLDS : FAILS;
  }

  /** Returns whether one quantity is less than another, independent one. */
  public static Truth below(MeanEstimate smaller, MeanEstimate larger) {
    MeanEstimate gap = larger.minus(smaller);
    return between(gap.high() > 0, gap.low() > 0);
  }

  public static Truth below(MeanEstimate value, double limit) {
    return below(value, MeanEstimate.exact(limit));
  }

  public static Truth above(MeanEstimate value, double limit) {
    return below(MeanEstimate.exact(limit), value);
  }

  /** Returns whether one quantity is no more than another, independent one. */
  public static Truth atMost(MeanEstimate smaller, MeanEstimate larger) {
    MeanEstimate gap = larger.minus(smaller);
    return between(gap.high() >= 0, gap.low() >= 0);
  }

  /** Returns whether a quantity's size is no more than a limit. */
  public static Truth near(MeanEstimate gap, double limit) {
    return atMost(gap, MeanEstimate.exact(limit)).and(atMost(MeanEstimate.exact(-limit), gap));
  }

  /** Returns whether each of some quantities is greater than the one before. */
  public static Truth rising(List<MeanEstimate> curve) {
    return IntStream.range(1, curve.size())
        .mapToObj(step -> below(curve.get(step - 1), curve.get(step)))
        .reduce(Truth::and)
        .orElse(FAILS);
  }

  public Truth and(Truth other) {
    return Comparators.min(this, other);
  }

  public Truth or(Truth other) {
    return Comparators.max(this, other);
  }

  private static Truth between(boolean atBest, boolean atWorst) {
    if (atWorst) {
      return HOLDS;
    }
    return atBest ? OPEN : FAILS;
  }
}
