package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Yarn;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The machine to predict for. What is not given is measured. */
public record MachineRequest(
    Exchange exchange,
    Optional<Path> conf,
    Optional<Yarn> yarn,
    Map<Cost, Double> costs,
    OptionalInt cores,
    int peersPerProcess) {
  public static final MachineRequest HERE =
      new MachineRequest(
          Exchange.DIRECT, Optional.empty(), Optional.empty(), Map.of(), OptionalInt.empty(), 1);

  /** The parameters of a {@link BspMachine} that can be given, in seconds. */
  public enum Cost {
    GAP,
    LATENCY,
    OVERHEAD
  }

  public MachineRequest on(Exchange chosen) {
    return new MachineRequest(chosen, conf, yarn, costs, cores, peersPerProcess);
  }

  public MachineRequest at(Optional<Path> folder, Optional<Yarn> options) {
    return new MachineRequest(exchange, folder, options, costs, cores, peersPerProcess);
  }

  public MachineRequest with(Cost cost, double seconds) {
    if (!(seconds >= 0)) {
      throw new InvalidInputException(
          "The " + Labels.of(cost) + " must be 0 or more, not " + Numbers.exact(seconds) + ".");
    }
    Map<Cost, Double> changed = new HashMap<>(costs);
    changed.put(cost, seconds);
    return new MachineRequest(exchange, conf, yarn, changed, cores, peersPerProcess);
  }

  public MachineRequest sized(OptionalInt mostPeers, int hostedTogether) {
    return new MachineRequest(exchange, conf, yarn, costs, mostPeers, hostedTogether);
  }

  public Predictor predictor(double pilotSeconds) {
    int coresHere = Runtime.getRuntime().availableProcessors();
    boolean elsewhere = conf.isPresent() || yarn.isPresent();
    int usable = cores.orElse(costs.isEmpty() && !elsewhere ? coresHere : Integer.MAX_VALUE);
    BspMachine here = BspMachine.measure(HamaRuntime.local(), Exchange.DIRECT, coresHere);
    HamaRuntime runtime = HamaRuntime.of(conf, yarn);
    BspMachine measured =
        !elsewhere && exchange == Exchange.DIRECT
            ? here
            : BspMachine.measure(runtime, exchange, usable);
    double latency = costs.getOrDefault(Cost.LATENCY, measured.latency());
    boolean hasProcesses = runtime.isCluster() || !costs.isEmpty() || peersPerProcess > 1;
    return new Predictor(
        here,
        new BspMachine(
            costs.getOrDefault(Cost.GAP, measured.gap()),
            latency,
            usable,
            hasProcesses && exchange == Exchange.DIRECT
                ? new BspMachine.Processes(
                    peersPerProcess,
                    costs.getOrDefault(
                        Cost.OVERHEAD, Math.min(latency, BspMachine.Processes.USUAL_OVERHEAD)),
                    here.latency())
                : BspMachine.Processes.NONE),
        pilotSeconds);
  }
}
