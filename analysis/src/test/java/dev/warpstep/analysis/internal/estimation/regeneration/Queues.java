package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Networks;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Wang's overloaded queue, and a short way to estimate a network. */
final class Queues {
  static final String POPULATION = "q.population";

  private Queues() {}

  /** Returns M/M/1/100 at load 1.1, which holds 90.007 jobs. */
  static Simulation overloaded(Path folder) throws IOException {
    return Networks.queue(
        folder, Networks.poisson(110), "service: {exponential: {rate: 100}}, capacity: 100");
  }

  /** Takes options as NAME=VALUE. */
  static Estimates estimate(Estimator method, Simulation simulation, int runs, String... options) {
    Map<String, String> named =
        Arrays.stream(options)
            .map(option -> option.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    return method.estimate(
        WorkDistributor.of(simulation),
        new Request(runs, OptionalDouble.empty(), List.of(), named));
  }
}
