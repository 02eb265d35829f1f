package dev.warpstep.cli.internal;

import dev.warpstep.Exchange;
import dev.warpstep.Partition;
import dev.warpstep.Simulation;
import dev.warpstep.internal.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs a model. One that is absent keeps the API's default. */
final class SimulationOptions {
  @Option(
      names = {"-p", "--parameter"},
      paramLabel = "NAME=VALUE",
      description = "Set a parameter of the model; repeat for several.")
  private List<String> parameters = new ArrayList<>();

  @Option(
      names = "--end",
      paramLabel = "T",
      description = "Process the events before time T (default: the model's own).")
  private @Nullable String end;

  @Option(
      names = "--warmup",
      paramLabel = "T",
      description = "Count statistics from time T (default: 0).")
  private @Nullable String warmup;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of all random numbers (default: 1).")
  private @Nullable String seed;

  @Option(
      names = "--peers",
      paramLabel = "N",
      description = "The number of BSP peers (default: one per core).")
  private @Nullable String peers;

  @Option(
      names = "--optimism",
      paramLabel = "auto|WIDTH",
      description = "How far async may run ahead of GVT (default: auto).")
  private String optimism = "auto";

  @Option(
      names = "--exchange",
      paramLabel = "NAME",
      description = "Barrier and transport: direct (default) or hama.")
  private @Nullable String exchange;

  @Option(
      names = "--partition",
      paramLabel = "NAME",
      description = "Placement of LPs: block (default), round-robin or random.")
  private @Nullable String partition;

  /** Applies the options that were given, on top of the command's own defaults. */
  Simulation applyTo(Simulation defaults) {
    return withExecution(withExperiment(defaults));
  }

  /** The options that decide the result. */
  private Simulation withExperiment(Simulation defaults) {
    Simulation simulation = defaults;
    for (Map.Entry<String, String> given : OptionValues.assignments("-p", parameters).entrySet()) {
      simulation = simulation.parameter(given.getKey(), given.getValue());
    }
    if (end != null) {
      simulation = simulation.end(OptionValues.number("--end", end));
    }
    if (warmup != null) {
      simulation = simulation.warmup(OptionValues.number("--warmup", warmup));
    }
    if (seed != null) {
      simulation = simulation.seed(OptionValues.wholeLong("--seed", seed));
    }
    return simulation;
  }

  /** The options that decide only the speed. */
  private Simulation withExecution(Simulation defaults) {
    Simulation simulation = defaults;
    if (peers != null) {
      simulation = simulation.peers(OptionValues.wholeInt("--peers", peers));
    }
    if (!optimism.equalsIgnoreCase("auto")) {
      simulation =
          simulation.optimism(OptionValues.number("--optimism, unless it is 'auto',", optimism));
    }
    if (exchange != null) {
      simulation = simulation.exchange(Labels.parse(Exchange.class, "exchange", exchange));
    }
    if (partition != null) {
      simulation = simulation.partition(Labels.parse(Partition.class, "partition", partition));
    }
    return simulation;
  }
}
