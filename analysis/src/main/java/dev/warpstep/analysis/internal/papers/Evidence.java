package dev.warpstep.analysis.internal.papers;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * What was measured, and the verdict that a rule draws from it. Each rule is applied to the kindest
 * and to the harshest reading of the 95% intervals. The rules here confirm nothing from no data or
 * from NaN.
 *
 * @param measured the measurement in a few words
 * @param rule the rule, in sentences
 * @param verdict what follows
 */
public record Evidence(String measured, String rule, Verdict verdict) {
  private static final String VALUE_RULE =
      "A value is confirmed if every measurement is within a factor of 1.1 of it, and approximate"
          + " within a factor of 2.";
  private static final String EXPONENT_RULE =
      "An exponent is confirmed within 0.05, and approximate within 0.15.";
  private static final String GROWTH_RULE =
      "An order of growth is judged apart from its constant, by the ratio of measurement to formula"
          + " between the two largest sizes. It is confirmed if on every curve that ratio still"
          + " drifts by a power of at most 0.05, and approximate up to 0.15.";
  private static final String TREND_RULE =
      "A trend is confirmed if it holds in every case, and approximate in three quarters of them.";
  private static final String LAW_RULE =
      "A lemma or bound is confirmed only if it holds in every case.";

  /** Judges a value or formula by the ratio of measured to claimed in each case. */
  public static <T> Evidence value(
      List<T> cases, Function<T, MeanEstimate> measured, ToDoubleFunction<T> claimed) {
    List<MeanEstimate> ratios =
        cases.stream()
            .map(each -> measured.apply(each).times(1 / claimed.applyAsDouble(each)))
            .toList();
    String text =
        cases.size() == 1
            ? textOf(measured.apply(cases.get(0)))
            : range(ratios) + " times that, in " + Figures.count(cases.size(), "case");
    return new Evidence(text, VALUE_RULE, graded(all(ratios, 1 / 1.1, 1.1), all(ratios, 0.5, 2)));
  }

  /** Judges a single value. */
  public static Evidence value(MeanEstimate measured, double claimed) {
    return value(List.of(measured), value -> value, value -> claimed);
  }

  /** Judges a fitted exponent. */
  public static Evidence exponent(MeanEstimate fitted, double claimed) {
    return power(
        "exponent " + textOf(fitted),
        EXPONENT_RULE,
        List.of(fitted.minus(MeanEstimate.exact(claimed))));
  }

  /**
   * Judges an order of growth.
   *
   * @param curves cases in rising order of size; one with fewer than two is left out
   * @param ratio the measurement ÷ the formula
   */
  public static <T> Evidence growth(
      Collection<List<T>> curves, ToDoubleFunction<T> size, Function<T, MeanEstimate> ratio) {
    List<MeanEstimate> drifts = new ArrayList<>();
    for (List<T> curve : curves) {
      if (curve.size() > 1) {
        T last = curve.get(curve.size() - 1);
        T before = curve.get(curve.size() - 2);
        MeanEstimate change = ratio.apply(last).over(ratio.apply(before));
        drifts.add(
            new MeanEstimate(Math.log(change.mean()), change.halfWidth() / change.mean())
                .times(1 / Math.log(size.applyAsDouble(last) / size.applyAsDouble(before))));
      }
    }
    return power(
        "the ratio drifts by a power of "
            + range(drifts)
            + ", on "
            + Figures.count(drifts.size(), "curve"),
        GROWTH_RULE,
        drifts);
  }

  /** Judges a tendency, which a few exceptions weaken. */
  public static <T> Evidence trend(List<T> cases, Function<T, Truth> holds) {
    return share(cases.stream().map(holds).toList(), TREND_RULE, 0.75);
  }

  /** Judges a statement about means that one exception refutes. */
  public static <T> Evidence bound(List<T> cases, Function<T, Truth> holds) {
    return share(cases.stream().map(holds).toList(), LAW_RULE, 1);
  }

  /** Judges a statement about exact figures that one exception refutes. */
  public static <T> Evidence law(List<T> cases, Predicate<T> holds) {
    return bound(cases, each -> Truth.of(holds.test(each)));
  }

  /** Returns the same with a remark on what was measured. */
  public Evidence noting(String remark) {
    return new Evidence(measured + "; " + remark, rule, verdict);
  }

  /** Returns the least and the greatest of some means, in words. */
  public static String range(List<MeanEstimate> estimates) {
    DoubleSummaryStatistics means =
        estimates.stream().mapToDouble(MeanEstimate::mean).summaryStatistics();
    String least = Figures.rounded(means.getMin());
    String most = Figures.rounded(means.getMax());
    return least.equals(most) ? least : least + " to " + most;
  }

  private static Evidence power(String text, String rule, List<MeanEstimate> misses) {
    return new Evidence(text, rule, graded(all(misses, -0.05, 0.05), all(misses, -0.15, 0.15)));
  }

  private static Evidence share(List<Truth> truths, String rule, double enough) {
    int held = Collections.frequency(truths, Truth.HOLDS);
    int open = Collections.frequency(truths, Truth.OPEN);
    double least = (double) held / truths.size();
    double most = (double) (held + open) / truths.size();
    return new Evidence(
        "holds in "
            + Figures.count(held)
            + " of "
            + Figures.count(truths.size(), "case")
            + (open == 0 ? "" : ", and may in " + open + " more"),
        rule,
        Verdict.between(
            Verdict.of(most == 1, most >= enough), Verdict.of(least == 1, least >= enough)));
  }

  private static Truth all(List<MeanEstimate> values, double least, double most) {
    return values.stream()
        .map(
            value ->
                Truth.atMost(MeanEstimate.exact(least), value)
                    .and(Truth.atMost(value, MeanEstimate.exact(most))))
        .reduce(Truth::and)
        .orElse(Truth.FAILS);
  }

  private static Verdict graded(Truth close, Truth rough) {
    return Verdict.between(
        Verdict.of(close != Truth.FAILS, rough != Truth.FAILS),
        Verdict.of(close == Truth.HOLDS, rough == Truth.HOLDS));
  }

  private static String textOf(MeanEstimate estimate) {
    return estimate.halfWidth() > 0 ? estimate.text() : Figures.rounded(estimate.mean());
  }
}
