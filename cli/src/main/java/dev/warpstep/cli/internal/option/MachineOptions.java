package dev.warpstep.cli.internal.option;

import dev.warpstep.Exchange;
import dev.warpstep.analysis.Prediction;
import dev.warpstep.internal.base.text.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe the machine to predict for. */
public final class MachineOptions {
  public static final int CORES_HERE = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--exchange",
      paramLabel = "NAME",
      description = "The exchange whose g and l to measure: direct (default) or hama.")
  private String exchange = "direct";

  @Option(
      names = "--gap",
      paramLabel = "SECONDS",
      description = "BSP's g, per 8-byte word, of another machine (default: measured).")
  private @Nullable String gap;

  @Option(
      names = "--latency",
      paramLabel = "SECONDS",
      description = "BSP's l, between two peers, of another machine (default: measured).")
  private @Nullable String latency;

  @Option(
      names = "--overhead",
      paramLabel = "SECONDS",
      description = "The CPU time of a parcel between two processes (default: as on loopback).")
  private @Nullable String overhead;

  @Option(
      names = "--peers-per-process",
      paramLabel = "N",
      description = "How many peers share a process on a cluster (default: ${DEFAULT-VALUE}).")
  private String peersPerProcess = "1";

  @Option(
      names = "--cores",
      paramLabel = "N",
      description =
          "The most peers to recommend (default: the cores here; any with --gap or --latency).")
  private @Nullable String cores;

  @Mixin private SiteOption site = new SiteOption();

  public Prediction applyTo(Prediction defaults) {
    Prediction prediction = defaults.exchange(Labels.parse(Exchange.class, "exchange", exchange));
    prediction = gap == null ? prediction : prediction.gap(OptionValues.number("--gap", gap));
    prediction =
        latency == null
            ? prediction
            : prediction.latency(OptionValues.number("--latency", latency));
    prediction =
        cores == null ? prediction : prediction.cores(OptionValues.wholeInt("--cores", cores));
    prediction =
        overhead == null
            ? prediction
            : prediction.overhead(OptionValues.number("--overhead", overhead));
    return site.applyTo(
        prediction.peersPerProcess(OptionValues.wholeInt("--peers-per-process", peersPerProcess)));
  }
}
