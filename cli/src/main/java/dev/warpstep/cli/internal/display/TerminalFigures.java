package dev.warpstep.cli.internal.display;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.Locale;

/** The forms of {@link Figures} that only the terminal shows, in ASCII. JSON has the exact ones. */
public final class TerminalFigures {
  private static final int DIGITS = 6;
  private static final int RANGE_DIGITS = 4;

  private TerminalFigures() {}

  public static String rounded(double value) {
    return significant(value, DIGITS);
  }

  static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.3f s", seconds);
  }

  static String rate(double value) {
    if (value >= 1e6) {
      return significant(value / 1e6, 3) + "M";
    }
    return value >= 1e3 ? significant(value / 1e3, 3) + "k" : significant(value, 3);
  }

  static String duration(double seconds) {
    if (seconds < 120) {
      return Math.round(seconds) + " s";
    }
    return seconds < 7200
        ? Math.round(seconds / 60) + " min"
        : significant(seconds / 3600, 2) + " h";
  }

  public static String metric(Metric metric) {
    String mean = significant(metric.mean(), Figures.digitsOf(metric, DIGITS));
    return mean
        + (Double.isNaN(metric.halfWidth()) ? "" : " +/- " + significant(metric.halfWidth(), 2))
        + Figures.remarkOn(metric);
  }

  static String range(double least, double greatest) {
    // With a large offset, it takes more digits to tell them apart.
    double offsetDigits =
        greatest > least ? Math.log10(Math.abs(greatest) / (greatest - least)) : 0;
    int digits = RANGE_DIGITS + (int) Math.max(0, offsetDigits);
    return Double.isNaN(least)
        ? "n/a"
        : significant(least, digits) + " to " + significant(greatest, digits);
  }

  static String quantile(Metric metric, double probability) {
    return Figures.quantile(metric, probability).replace(Figures.NONE, "n/a");
  }

  private static String significant(double value, int digits) {
    return Double.isFinite(value) ? Figures.significant(value, digits) : "n/a";
  }
}
