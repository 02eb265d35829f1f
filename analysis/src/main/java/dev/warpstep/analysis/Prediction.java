package dev.warpstep.analysis;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.supersteps.prediction.MachineRequest;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.run.client.JobEnvironment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Predicts a simulation's supersteps and wall time on any number of peers, from one sequential run
 * and a few seconds of pilots. It is immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * Prediction.of(Simulation.of(Phold.class)).peers(2, 16, 128).run().recommendation();
 * }</pre>
 */
public final class Prediction {
  private static final double PILOT_SECONDS = 3;

  private final Simulation simulation;
  private final List<Integer> peers;
  private final MachineRequest machine;

  private Prediction(Simulation simulation, List<Integer> peers, MachineRequest machine) {
    this.simulation = simulation;
    this.peers = peers;
    this.machine = machine;
  }

  /**
   * Starts from a simulation's model, parameters, times, seed and partition. It runs in this
   * process.
   */
  public static Prediction of(Simulation simulation) {
    return new Prediction(
        JobEnvironment.withoutFolders(simulation),
        List.of(Runtime.getRuntime().availableProcessors()),
        MachineRequest.HERE);
  }

  /** Sets the numbers of peers to predict for. The default is one peer for each core. */
  public Prediction peers(int... counts) {
    if (counts.length == 0) {
      throw new InvalidInputException("A prediction needs at least one number of peers.");
    }
    // Refuses a number that no run could have.
    IntStream.of(counts).forEach(simulation::peers);
    return new Prediction(simulation, IntStream.of(counts).boxed().toList(), machine);
  }

  /** Chooses the exchange whose g and l are measured. The default is {@link Exchange#DIRECT}. */
  public Prediction exchange(Exchange exchange) {
    return with(
        new MachineRequest(
            exchange, machine.conf(), machine.gap(), machine.latency(), machine.cores()));
  }

  /** Measures g and l on the cluster that this folder's site files describe. */
  public Prediction conf(Path folder) {
    return with(
        new MachineRequest(
            machine.exchange(),
            Optional.of(folder),
            machine.gap(),
            machine.latency(),
            machine.cores()));
  }

  /** Gives another machine's g: the seconds for each 8-byte word. */
  public Prediction gap(double seconds) {
    return with(
        new MachineRequest(
            machine.exchange(),
            machine.conf(),
            notNegative("gap", seconds),
            machine.latency(),
            machine.cores()));
  }

  /** Gives another machine's l: the seconds of an empty superstep between two peers. */
  public Prediction latency(double seconds) {
    return with(
        new MachineRequest(
            machine.exchange(),
            machine.conf(),
            machine.gap(),
            notNegative("latency", seconds),
            machine.cores()));
  }

  /**
   * Sets the most peers to recommend. The default is the cores here, or any number for another
   * machine.
   */
  public Prediction cores(int count) {
    if (count < 1) {
      throw new InvalidInputException("The cores must be at least 1, not " + count + ".");
    }
    return with(
        new MachineRequest(
            machine.exchange(),
            machine.conf(),
            machine.gap(),
            machine.latency(),
            OptionalInt.of(count)));
  }

  /**
   * Measures, counts and predicts.
   *
   * @throws InvalidInputException if the model, a parameter or a setting cannot be used
   * @throws dev.warpstep.SimulationException if a run fails
   */
  public PredictionResult run() {
    return machine.predictor(PILOT_SECONDS).predict(simulation, peers);
  }

  private Prediction with(MachineRequest changed) {
    return new Prediction(simulation, peers, changed);
  }

  private static OptionalDouble notNegative(String what, double seconds) {
    if (!(seconds >= 0)) {
      throw new InvalidInputException(
          "The " + what + " must be 0 or more, not " + Numbers.exact(seconds) + ".");
    }
    return OptionalDouble.of(seconds);
  }
}
