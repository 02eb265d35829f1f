package dev.warpstep.cli.internal;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.prediction.BspMachine;
import dev.warpstep.analysis.internal.prediction.Predictor;
import dev.warpstep.internal.hama.HamaRuntime;
import dev.warpstep.internal.text.Labels;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe the machine to predict for. */
final class MachineOptions {
  static final int CORES_HERE = Runtime.getRuntime().availableProcessors();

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

  @Option(
      names = "--conf",
      paramLabel = "DIR",
      description = "Measure g and l on the cluster that this folder describes.")
  private @Nullable Path conf;

  Predictor predictor(double pilotSeconds) {
    Exchange kind = Labels.parse(Exchange.class, "exchange", exchange);
    OptionalDouble givenGap = seconds("--gap", gap);
    OptionalDouble givenLatency = seconds("--latency", latency);
    int usable = usableCores();
    BspMachine here = BspMachine.measure(HamaRuntime.local(), Exchange.DIRECT, CORES_HERE);
    HamaRuntime runtime = conf == null ? HamaRuntime.local() : HamaRuntime.configuredBy(conf);
    BspMachine measured =
        conf == null && kind == Exchange.DIRECT ? here : BspMachine.measure(runtime, kind, usable);
    BspMachine target =
        new BspMachine(
            givenGap.orElse(measured.gap()), givenLatency.orElse(measured.latency()), usable);
    return new Predictor(here, target, pilotSeconds);
  }

  private int usableCores() {
    if (cores == null) {
      return gap == null && latency == null && conf == null ? CORES_HERE : Integer.MAX_VALUE;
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
