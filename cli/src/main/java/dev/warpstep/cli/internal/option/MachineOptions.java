package dev.warpstep.cli.internal.option;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.supersteps.prediction.BspMachine;
import dev.warpstep.analysis.internal.supersteps.prediction.Predictor;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.util.OptionalDouble;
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
      names = "--cores",
      paramLabel = "N",
      description =
          "The most peers to recommend (default: the cores here; any with --gap or --latency).")
  private @Nullable String cores;

  @Mixin private SiteOption site = new SiteOption();

  public Predictor predictor(double pilotSeconds) {
    Exchange kind = Labels.parse(Exchange.class, "exchange", exchange);
    OptionalDouble givenGap = seconds("--gap", gap);
    OptionalDouble givenLatency = seconds("--latency", latency);
    int usable = usableCores();
    BspMachine here = BspMachine.measure(HamaRuntime.local(), Exchange.DIRECT, CORES_HERE);

    BspMachine measured =
        !site.isGiven() && kind == Exchange.DIRECT
            ? here
            : BspMachine.measure(site.runtime(), kind, usable);
    BspMachine target =
        new BspMachine(
            givenGap.orElse(measured.gap()), givenLatency.orElse(measured.latency()), usable);
    return new Predictor(here, target, pilotSeconds);
  }

  private int usableCores() {
    if (cores == null) {
      return gap == null && latency == null && !site.isGiven() ? CORES_HERE : Integer.MAX_VALUE;
    }
    int count = OptionValues.wholeInt("--cores", cores);
    if (count < 1) {
      throw new InvalidInputException("--cores must be at least 1, not '" + cores + "'.");
    }
    return count;
  }

  private static OptionalDouble seconds(String option, @Nullable String text) {
    if (text == null) {
      return OptionalDouble.empty();
    }
    double value = OptionValues.number(option, text);
    if (value < 0) {
      throw new InvalidInputException(option + " must be 0 or more, not '" + text + "'.");
    }
    return OptionalDouble.of(value);
  }
}
