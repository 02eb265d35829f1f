package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.Exchange;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The machine to predict for. What is not given is measured. */
public record MachineRequest(
    Exchange exchange,
    Optional<Path> conf,
    OptionalDouble gap,
    OptionalDouble latency,
    OptionalInt cores) {
  public static final MachineRequest HERE =
      new MachineRequest(
          Exchange.DIRECT,
          Optional.empty(),
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          OptionalInt.empty());

  public Predictor predictor(double pilotSeconds) {
    int coresHere = Runtime.getRuntime().availableProcessors();
    int usable =
        cores.orElse(
            gap.isEmpty() && latency.isEmpty() && conf.isEmpty() ? coresHere : Integer.MAX_VALUE);
    BspMachine here = BspMachine.measure(HamaRuntime.local(), Exchange.DIRECT, coresHere);
    BspMachine measured =
        conf.isEmpty() && exchange == Exchange.DIRECT
            ? here
            : BspMachine.measure(
                conf.map(HamaRuntime::configuredBy).orElseGet(HamaRuntime::local),
                exchange,
                usable);
    return new Predictor(
        here,
        new BspMachine(gap.orElse(measured.gap()), latency.orElse(measured.latency()), usable),
        pilotSeconds);
  }
}
