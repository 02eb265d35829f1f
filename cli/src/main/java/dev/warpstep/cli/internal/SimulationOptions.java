package dev.warpstep.cli.internal;

import dev.warpstep.Exchange;
import dev.warpstep.Simulation;
import dev.warpstep.internal.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a model. One that is absent keeps the API's default. */
final class SimulationOptions {
  @Mixin private ExperimentOptions experiment = new ExperimentOptions();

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

  /** Applies the options that were given, on top of the command's own defaults. */
  Simulation applyTo(Simulation defaults) {
    Simulation simulation = experiment.applyTo(defaults);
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
    return simulation;
  }
}
