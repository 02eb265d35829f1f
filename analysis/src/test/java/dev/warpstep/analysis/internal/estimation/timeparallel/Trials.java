package dev.warpstep.analysis.internal.estimation.timeparallel;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Short ways to run the estimator. */
public final class Trials {
  private Trials() {}

  public static Estimates estimate(Simulation simulation, int batches, String algorithm) {
    return estimate(simulation, batches, Map.of("algorithm", algorithm));
  }

  public static Estimates estimate(
      Simulation simulation, int batches, Map<String, String> options) {
    Request request = new Request(batches, OptionalDouble.empty(), List.of(), options);
    return new TimeParallelEstimator().estimate(WorkDistributor.of(simulation), request);
  }
}
