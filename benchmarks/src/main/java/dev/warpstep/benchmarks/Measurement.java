package dev.warpstep.benchmarks;

import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A figure that a process prints. Each run is a process of its own, so no JIT starts warm. */
final class Measurement {
  private Measurement() {}

  /** Runs the command, and returns the number that follows a name in its output. */
  static double of(List<String> command, String name) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    Matcher figure = Pattern.compile(name + "\\W+([\\d.eE+]+)").matcher(output);
    if (process.waitFor() != 0 || !figure.find()) {
      throw new IOException(command + " reported no " + name + ":\n" + output);
    }
    return Double.parseDouble(figure.group(1));
  }

  /** Prints each row's median, its range, and its ratio to the first row's. */
  static void print(String title, String unit, List<String> rows, double[][] rates) {
    System.out.printf("%n%-36s %14s %21s %7s%n", title, unit, "range", "ratio");
    for (int i = 0; i < rates.length; i++) {
      double median = Quantiles.median().compute(rates[i]);
      System.out.printf(
          Locale.ROOT,
          "%-36s %14.2f %8.2f to %9.2f %7.2f%n",
          rows.get(i),
          median,
          Arrays.stream(rates[i]).min().orElseThrow(),
          Arrays.stream(rates[i]).max().orElseThrow(),
          median / Quantiles.median().compute(rates[0]));
    }
  }
}
