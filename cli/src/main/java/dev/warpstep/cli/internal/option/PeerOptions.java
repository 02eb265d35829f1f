package dev.warpstep.cli.internal.option;

import dev.warpstep.Exchange;
import dev.warpstep.Simulation;
import dev.warpstep.internal.base.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how many peers a job has, and how they meet. */
public final class PeerOptions {
  @Option(
      names = "--peers",
      paramLabel = "N",
      description =
          "The number of BSP peers; with --engine auto, the most to use (default: one per core).")
  private @Nullable String peers;

  @Option(
      names = "--exchange",
      paramLabel = "NAME",
      description = "Barrier and transport: direct (default) or hama.")
  private @Nullable String exchange;

  boolean givesPeers() {
    return peers != null;
  }

  public Simulation applyTo(Simulation defaults) {
    Simulation simulation =
        peers == null ? defaults : defaults.peers(OptionValues.wholeInt("--peers", peers));
    return exchange == null
        ? simulation
        : simulation.exchange(Labels.parse(Exchange.class, "exchange", exchange));
  }
}
