package dev.warpstep.analysis.internal.papers;

import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * What was measured, and the verdict that a rule draws from it. The rules here confirm nothing from
 * no data or from NaN.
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
      "An exponent is confirmed if every fit is within 0.05 of it, and approximate within 0.15.";
  private static final String TREND_RULE =
      "A trend is confirmed if it holds in every case, and approximate in three quarters of them.";
  private static final String LAW_RULE =
      "A lemma or bound is confirmed only if it holds in every case.";

  /** Judges a value or formula by the ratio of measured to claimed in each case. */
  public static <T> Evidence value(
      List<T> cases, ToDoubleFunction<T> measured, ToDoubleFunction<T> claimed) {
    DoubleSummaryStatistics ratios =
        cases.stream()
            .mapToDouble(each -> measured.applyAsDouble(each) / claimed.applyAsDouble(each))
            .summaryStatistics();
    boolean comparable = !cases.isEmpty() && ratios.getMin() > 0;
    double factor = comparable ? Math.max(ratios.getMax(), 1 / ratios.getMin()) : Double.NaN;
    String text =
        cases.size() == 1
            ? Figures.rounded(measured.applyAsDouble(cases.get(0)))
            : range(ratios) + " times that, in " + Figures.count(cases.size(), "case");
    return new Evidence(text, VALUE_RULE, Verdict.of(factor <= 1.1, factor <= 2));
  }

  /** Judges a single value. */
  public static Evidence value(double measured, double claimed) {
    return value(List.of(measured), value -> value, value -> claimed);
  }

  /** Judges an exponent by the fit that is farthest from it. */
  public static Evidence exponent(List<PowerLaw> fits, double claimed) {
    DoubleSummaryStatistics exponents =
        fits.stream().mapToDouble(fit -> fit.exponent().mean()).summaryStatistics();
    double miss =
        Math.max(Math.abs(exponents.getMax() - claimed), Math.abs(exponents.getMin() - claimed));
    return new Evidence(
        "exponent " + range(exponents), EXPONENT_RULE, Verdict.of(miss <= 0.05, miss <= 0.15));
  }

  /** Judges a tendency, which a few exceptions weaken. */
  public static <T> Evidence trend(List<T> cases, Predicate<T> holds) {
    return share(cases, holds, TREND_RULE, 0.75);
  }

  /** Judges a statement that one exception refutes. */
  public static <T> Evidence law(List<T> cases, Predicate<T> holds) {
    return share(cases, holds, LAW_RULE, 1);
  }

  private static <T> Evidence share(List<T> cases, Predicate<T> holds, String rule, double enough) {
    long held = cases.stream().filter(holds).count();
    double share = (double) held / cases.size();
    return new Evidence(
        "holds in " + Figures.count(held) + " of " + Figures.count(cases.size(), "case"),
        rule,
        Verdict.of(share == 1, share >= enough));
  }

  private static String range(DoubleSummaryStatistics values) {
    String least = Figures.rounded(values.getMin());
    String most = Figures.rounded(values.getMax());
    return least.equals(most) ? least : least + " to " + most;
  }
}
