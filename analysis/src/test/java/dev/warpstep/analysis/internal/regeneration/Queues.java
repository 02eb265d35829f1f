package dev.warpstep.analysis.internal.regeneration;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Farm;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Networks for the tests, and a short way to estimate them. */
final class Queues {
  static final String POPULATION = "q.population";

  private Queues() {}

  static Simulation network(Path folder, String stations) throws IOException {
    Path file = Files.createTempFile(folder, "network", ".yaml");
    Files.writeString(file, "version: 1\nstations:\n" + stations.indent(2));
    return Simulation.of(QueueingNetwork.class).parameter("file", file).peers(1);
  }

  /** Returns a queue {@code q} with Poisson arrivals. */
  static Simulation single(Path folder, double rate, String queue) throws IOException {
    return network(
        folder,
        "in: {arrivals: {exponential: {rate: %s}}, to: q}\nq: {%s, to: out}\nout: sink"
            .formatted(rate, queue));
  }

  /** Returns M/M/1/100 at load 1.1, which holds 90.007 jobs. */
  static Simulation overloaded(Path folder) throws IOException {
    return single(folder, 110, "service: {exponential: {rate: 100}}, capacity: 100");
  }

  static Simulation example(String name) {
    Path file =
        Path.of(System.getProperty("warpstep.root"), "examples", "queueing", name + ".yaml");
    return Simulation.of(QueueingNetwork.class).parameter("file", file).peers(1);
  }

  /** Takes options as NAME=VALUE. */
  static Estimates estimate(Estimator method, Simulation simulation, int runs, String... options) {
    Map<String, String> named =
        Arrays.stream(options)
            .map(option -> option.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    return method.estimate(
        Farm.of(simulation), new Request(runs, OptionalDouble.empty(), List.of(), named));
  }

  static double mean(Estimates estimates, String metric) {
    return estimates.metrics().get(metric).mean();
  }
}
