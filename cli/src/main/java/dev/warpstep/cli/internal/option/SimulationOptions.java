package dev.warpstep.cli.internal.option;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs a model. One that is absent keeps the API's default. */
public final class SimulationOptions {
  @Mixin private ExperimentOptions experiment = new ExperimentOptions();

  @Mixin private PeerOptions peers = new PeerOptions();

  @Option(
      names = "--optimism",
      paramLabel = "auto|WIDTH",
      description = "How far async may run ahead of GVT (default: auto).")
  private @Nullable String optimism;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "SECONDS",
      description =
          "Wall time between checkpoints (default: 120, or 60 on a cluster; more for a large model).")
  private @Nullable String checkpointEvery;

  @Option(
      names = "--balance",
      paramLabel = "auto|off",
      description =
          "Move LPs away from the peer that the others wait for (default: off, unless the engine is auto).")
  private @Nullable String balance;

  @Mixin private TuningOptions tuning = new TuningOptions();

  private enum Balance {
    AUTO,
    OFF
  }

  public boolean givesPeers() {
    return peers.givesPeers();
  }

  public void refuseBalancing() {
    if (asksForBalancing()) {
      throw new InvalidInputException(
          "compare keeps the placement fixed, so that its counts repeat; use --balance with run.");
    }
  }

  private boolean asksForBalancing() {
    return balance != null && Labels.parse(Balance.class, "balance", balance) == Balance.AUTO;
  }

  /** Applies the options that were given, on top of the command's own defaults. */
  public Simulation applyTo(Simulation defaults) {
    Simulation simulation = peers.applyTo(tuning.applyTo(experiment.applyTo(defaults)));
    if (optimism != null && optimism.equalsIgnoreCase("auto")) {
      simulation = simulation.automaticOptimism();
    } else if (optimism != null) {
      simulation =
          simulation.optimism(OptionValues.number("--optimism, unless it is 'auto',", optimism));
    }
    if (balance != null) {
      simulation = simulation.balance(asksForBalancing());
    }
    if (checkpointEvery != null) {
      simulation =
          simulation.checkpointEvery(OptionValues.number("--checkpoint-every", checkpointEvery));
    }
    return simulation;
  }
}
