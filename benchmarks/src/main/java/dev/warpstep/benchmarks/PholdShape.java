package dev.warpstep.benchmarks;

import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** The parameters of a PHOLD workload, for programs that implement it on their own. */
record PholdShape(int lps, int density, double remote, double lookahead, double mean, double end) {
  static PholdShape of(Workload workload) {
    Map<String, String> parameters = workload.parameters();
    ToDoubleFunction<String> number =
        name -> Double.parseDouble(Objects.requireNonNull(parameters.get(name)));
    return new PholdShape(
        (int) number.applyAsDouble("lps"),
        (int) number.applyAsDouble("density"),
        number.applyAsDouble("remote"),
        number.applyAsDouble("lookahead"),
        number.applyAsDouble("mean"),
        workload.end());
  }

  int destination(int lp, SplittableRandom random) {
    return random.nextDouble() < remote ? random.nextInt(lps) : lp;
  }

  double delay(SplittableRandom random) {
    return lookahead - mean * Math.log(1 - random.nextDouble());
  }
}
