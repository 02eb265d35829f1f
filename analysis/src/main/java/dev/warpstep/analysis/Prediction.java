package dev.warpstep.analysis;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.Yarn;
import dev.warpstep.analysis.internal.supersteps.prediction.MachineRequest;
import dev.warpstep.internal.run.client.JobEnvironment;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
  private static final int MOST_PEERS = 65_536;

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
    for (int count : counts) {
      if (count < 1 || count > MOST_PEERS) {
        throw new InvalidInputException(
            "The number of peers must be from 1 to " + MOST_PEERS + ", not " + count + ".");
      }
    }
    return new Prediction(simulation, IntStream.of(counts).boxed().toList(), machine);
  }

  /** Chooses the exchange whose g and l are measured. The default is {@link Exchange#DIRECT}. */
  public Prediction exchange(Exchange exchange) {
    return with(machine.on(exchange));
  }

  /** Measures g and l on the cluster that this folder's site files describe. */
  public Prediction conf(Path folder) {
    return with(machine.at(Optional.of(folder), machine.yarn()));
  }

  /** Measures g and l between two containers of a YARN cluster. */
  public Prediction yarn(Yarn options) {
    return with(machine.at(machine.conf(), Optional.of(options)));
  }

  /** Gives another machine's g: the seconds for each 8-byte word. */
  public Prediction gap(double seconds) {
    return with(machine.with(MachineRequest.Cost.GAP, seconds));
  }

  /** Gives another machine's l: the seconds of an empty superstep between two peers. */
  public Prediction latency(double seconds) {
    return with(machine.with(MachineRequest.Cost.LATENCY, seconds));
  }

  /** Gives the seconds of CPU that a process spends to send a parcel and to receive one. */
  public Prediction overhead(double seconds) {
    return with(machine.with(MachineRequest.Cost.OVERHEAD, seconds));
  }

  /** Sets how many peers share a process on a cluster. The default is 1. */
  public Prediction peersPerProcess(int count) {
    return with(machine.sized(machine.cores(), positive("peers of a process", count)));
  }

  /**
   * Sets the most peers to recommend. The default is the cores here, or any number for another
   * machine.
   */
  public Prediction cores(int count) {
    return with(machine.sized(OptionalInt.of(positive("cores", count)), machine.peersPerProcess()));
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

  private static int positive(String what, int count) {
    if (count < 1) {
      throw new InvalidInputException("The " + what + " must be at least 1, not " + count + ".");
    }
    return count;
  }
}
