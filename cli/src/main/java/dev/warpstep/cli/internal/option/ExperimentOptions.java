package dev.warpstep.cli.internal.option;

import dev.warpstep.Partition;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is simulated and where its LPs lie, whatever engine runs it. */
public final class ExperimentOptions {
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
      paramLabel = "T|auto",
      description =
          "Count statistics from time T, or from one that is chosen from the run (default: the model's own, which is auto for a network).")
  private @Nullable String warmup;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of all random numbers (default: 1).")
  private @Nullable String seed;

  @Option(
      names = "--partition",
      paramLabel = "NAME",
      description =
          "Placement of LPs: graph (default for a model with links), block (for others), round-robin or random.")
  private @Nullable String partition;

  boolean sets(String parameter) {
    return OptionValues.assignments("-p", parameters).containsKey(parameter);
  }

  public Simulation applyTo(Simulation defaults) {
    Simulation simulation = defaults;
    for (Map.Entry<String, String> given : OptionValues.assignments("-p", parameters).entrySet()) {
      simulation = simulation.parameter(given.getKey(), given.getValue());
    }
    if (end != null) {
      simulation = simulation.end(OptionValues.number("--end", end));
    }
    if (warmup != null) {
      simulation =
          warmup.strip().equalsIgnoreCase("auto")
              ? simulation.automaticWarmup()
              : simulation.warmup(OptionValues.number("--warmup", warmup));
    }
    if (seed != null) {
      simulation = simulation.seed(OptionValues.wholeLong("--seed", seed));
    }
    if (partition != null) {
      simulation = simulation.partition(Labels.parse(Partition.class, "partition", partition));
    }
    return simulation;
  }
}
