package dev.warpstep.models.internal.queueing.yaml;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A small network, and what theory says of some of its metrics. */
record Solved(String name, String yaml, Supplier<Map<String, Double>> exact) {
  /** Takes the stations after a Poisson source that sends to "q", and adds the sink "out". */
  static Solved open(
      String name, double rate, String stations, Supplier<Map<String, Double>> exact) {
    return of(
        name,
        "in: {to: q, arrivals: {exponential: {rate: " + rate + "}}}\nout: sink\n" + stations,
        exact);
  }

  /** Takes the stations, and before them perhaps a line of classes. */
  static Solved of(String name, String stations, Supplier<Map<String, Double>> exact) {
    Map<Boolean, String> lines =
        stations
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("classes:"), Collectors.joining("\n")));
    return new Solved(
        name,
        "version: 1\n" + lines.get(true) + "\nstations:\n" + lines.get(false).indent(2),
        exact);
  }

  static Stream<Solved> all() {
    return Stream.of(
            SolvedQueues.all(), SolvedRoutings.all(), SolvedJunctions.all(), SolvedNets.all())
        .flatMap(List::stream);
  }

  @Override
  public String toString() {
    return name;
  }
}
