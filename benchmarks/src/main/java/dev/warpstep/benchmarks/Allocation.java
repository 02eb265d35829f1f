package dev.warpstep.benchmarks;

import dev.warpstep.Engine;
import dev.warpstep.internal.base.text.Labels;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints what each engine allocates per event, as {@link AllocationProbe} finds it. */
@Command(
    name = "allocation",
    description = "Measures the bytes allocated per event in steady state.",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
final class Allocation implements Callable<Integer> {
  @Option(names = "--peers", description = "Peers of the parallel engines.")
  private int peers = 2;

  @Option(names = "--scale", paramLabel = "F", description = "Multiplies the lengths of the runs.")
  private double scale = 1;

  @Option(
      names = "--collections",
      description = "Pass each event through the collections of numbers.")
  private boolean collections;

  @Parameters(paramLabel = "ENGINE", description = "The engines to measure.")
  private List<String> engines = List.of("sequential", "sync", "async");

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Engine> chosen =
        engines.stream().map(name -> Labels.parse(Engine.class, "engine", name)).toList();
    String row = "%-14s %14s %14s %12s%n";
    System.out.printf(
        row,
        collections ? "collections" : "standard",
        "extra events",
        "extra bytes",
        "bytes/event");
    for (Engine engine : chosen) {
      Measurement probe =
          Measurement.of(AllocationProbe.command(engine, peers, scale, collections));
      long events = (long) (probe.number("longEvents") - probe.number("shortEvents"));
      long bytes = (long) (probe.number("longBytes") - probe.number("shortBytes"));
      String perEvent = String.format(Locale.ROOT, "%.4f", (double) bytes / events);
      System.out.printf(row, Labels.of(engine), events, bytes, perEvent);
    }
    return 0;
  }
}
