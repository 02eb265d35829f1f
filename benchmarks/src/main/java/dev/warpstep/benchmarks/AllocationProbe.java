package dev.warpstep.benchmarks;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.Phold;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Counts the bytes that a short and a long run allocate. Its JVM never collects garbage and has no
 * per-thread buffers, so the heap grows by exactly what all threads allocate, ended ones included.
 */
public final class AllocationProbe {
  private static final List<String> COUNTING_JVM =
      List.of(
          "-XX:+UnlockExperimentalVMOptions",
          "-XX:+UseEpsilonGC",
          "-XX:-UseTLAB",
          "-XX:MaxRAMPercentage=50");

  private static final double SHORT_SHARE = 0.1;

  private AllocationProbe() {}

  static List<String> command(Engine engine, int peers, double scale, boolean collections) {
    List<String> arguments =
        List.of(
            engine.name(),
            Integer.toString(peers),
            Double.toString(scale),
            Boolean.toString(collections));
    return Commands.java(COUNTING_JVM, AllocationProbe.class, arguments);
  }

  /**
   * Takes an engine, its peers, a scale and whether to use collections, and runs PHOLD with its
   * trace stored.
   */
  public static void main(String[] arguments) throws IOException {
    PholdShape shape = Workload.STANDARD.scaledBy(Double.parseDouble(arguments[2]));
    Simulation simulation = Simulation.of(Phold.class);
    for (Map.Entry<String, String> parameter : shape.modelParameters().entrySet()) {
      simulation = simulation.parameter(parameter.getKey(), parameter.getValue());
    }
    simulation =
        Boolean.parseBoolean(arguments[3]) ? Simulation.of(CollectionsPhold.class) : simulation;
    simulation =
        simulation.engine(Engine.valueOf(arguments[0])).peers(Integer.parseInt(arguments[1]));
    count("warmUp", simulation.end(SHORT_SHARE * shape.end()));
    count("short", simulation.end(SHORT_SHARE * shape.end()));
    count("long", simulation.end(shape.end()));
  }

  private static void count(String name, Simulation simulation) throws IOException {
    try (Scratch scratch = Scratch.create()) {
      long before = heapInUse();
      Result result = simulation.out(scratch.folder().toString()).run();
      long bytes = heapInUse() - before;
      System.out.println(name + "Bytes: " + bytes);
      System.out.println(name + "Events: " + result.events().committed());
    }
  }

  private static long heapInUse() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
