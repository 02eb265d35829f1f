package dev.warpstep.analysis.internal.timeparallel;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Farm;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Runs the estimator on networks that tests write. */
final class Trials {
  private Trials() {}

  static Simulation example(String name) {
    return of(Path.of(System.getProperty("warpstep.root"), "examples", "queueing", name + ".yaml"));
  }

  /** Writes a network from the entries of its stations. */
  static Simulation network(Path folder, String... stations) throws IOException {
    return document(folder, "stations:\n  " + String.join("\n  ", stations));
  }

  static Simulation document(Path folder, String yaml) throws IOException {
    Path file = Files.createTempFile(folder, "network", ".yaml");
    return of(Files.writeString(file, "version: 1\n" + yaml + "\n"));
  }

  /** Writes a network of one queue, named q, with the given settings. */
  static Simulation queue(Path folder, String arrivals, String settings) throws IOException {
    return network(
        folder,
        "in: {arrivals: " + arrivals + ", to: q}",
        "q: {" + settings + ", to: out}",
        "out: sink");
  }

  static String poisson(double rate) {
    return "{exponential: {rate: " + rate + "}}";
  }

  private static Simulation of(Path file) {
    return Simulation.of(QueueingNetwork.class).parameter("file", file).peers(2);
  }

  static Estimates estimate(Simulation simulation, int batches, String algorithm) {
    return estimate(simulation, batches, Map.of("algorithm", algorithm));
  }

  static Estimates estimate(Simulation simulation, int batches, Map<String, String> options) {
    Request request = new Request(batches, OptionalDouble.empty(), List.of(), options);
    return new TimeParallelEstimator().estimate(Farm.of(simulation), request);
  }

  static double mean(Estimates estimates, String metric) {
    return estimates.metrics().get(metric).mean();
  }
}
