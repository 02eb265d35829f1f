package dev.warpstep;

import dev.warpstep.internal.base.SimulationProvider;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A model with the settings to run it. It is immutable: each setter returns a changed copy, and
 * refuses a bad value with an {@link InvalidInputException}.
 *
 * <p>Warpstep implements this interface, and may add methods to it.
 *
 * <pre>{@code
 * Result result = Simulation.of(Phold.class).parameter("lps", 4096).peers(4).end(500).run();
 * }</pre>
 */
public interface Simulation {
  /**
   * Starts from a model class with a public constructor that takes a {@link Setup}. Results name it
   * in kebab case: {@code ClosedNetwork} is "closed-network".
   */
  static Simulation of(Class<? extends Model> model) {
    return SimulationProvider.ENGINE.of(model);
  }

  /** Starts from a model that a function builds, which can run in this JVM only. */
  static Simulation of(String name, Function<Setup, Model> model) {
    return SimulationProvider.ENGINE.of(name, model);
  }

  /** Sets one of the model's parameters to the value's string form. */
  Simulation parameter(String name, Object value);

  /** Chooses the engine, and with it a run on a fixed number of peers. */
  Simulation engine(Engine engine);

  /**
   * Makes the run adaptive, as it is unless {@link #engine} or {@link #peers} is called. It begins
   * on one peer, spreads over more under {@link Engine#ASYNC} if that is likely to pay, and draws
   * back if it does not. {@link #peers} then sets the most that it may use, and {@link
   * Result#decisions} says what it chose.
   */
  Simulation automaticEngine();

  /**
   * Sets the number of peers of a parallel engine, which is {@link Engine#ASYNC} unless chosen. The
   * default is the number of cores.
   */
  Simulation peers(int peers);

  /**
   * Lets LPs move during the run, away from the peer that the others wait for. The default is on
   * for an adaptive run, and otherwise off.
   */
  Simulation balance(boolean balance);

  /** Chooses the exchange. The default is {@link Exchange#DIRECT}. */
  Simulation exchange(Exchange exchange);

  /**
   * Chooses how LPs are placed on peers. The default is {@link Partition#GRAPH} for a model with
   * links, else {@link Partition#BLOCK}.
   */
  Simulation partition(Partition partition);

  /** Lets {@link Engine#ASYNC} run this far beyond GVT. By default the window tunes itself. */
  Simulation optimism(double window);

  /** Lets the window of {@link Engine#ASYNC} tune itself, as it does by default. */
  Simulation automaticOptimism();

  /**
   * Makes {@link Engine#ASYNC} cancel only the messages that a rolled-back LP does not send again.
   */
  Simulation lazyCancellation(boolean lazy);

  /** Makes {@link Engine#ASYNC} hold back events that a forecast arrival is likely to undo. */
  Simulation throttle(boolean throttle);

  /** Limits the events that a peer processes in one superstep. The default, 0, is no limit. */
  Simulation eventLimit(long events);

  /**
   * Bounds the bytes in events and undo logs on all peers together. The default, 0, is a third of
   * the heap for {@link Engine#ASYNC}, and otherwise no bound.
   */
  Simulation memoryBudget(long bytes);

  /** Processes the events before this time. The default is the model's own. */
  Simulation end(double time);

  /**
   * Leaves all before this time out of statistics and outputs. The default is the model's own. That
   * is {@link #automaticWarmup} for one that has a steady state, such as a queueing network, and 0
   * for one that says nothing.
   */
  Simulation warmup(double time);

  /**
   * Lets the run choose its warm-up from what it records, so that its means are those of the steady
   * state. {@link RunDescription#warmup} says what it chose. Outputs keep all their rows.
   */
  Simulation automaticWarmup();

  /** Names the metrics that a precision goes by. */
  Simulation metrics(String... names);

  /**
   * Goes on beyond the end time, in stages, until the interval of each of the {@link #metrics} is
   * sound and its half-width at most this share of its mean. If {@link #maxEnd} comes first, the
   * result has a warning.
   */
  Simulation precision(double share);

  /**
   * Sets the end time at which a {@link #precision} is given up. The default is 1,000 times the
   * first.
   */
  Simulation maxEnd(double time);

  /**
   * Records metrics in windows of this length, for {@link Result#series} and the file {@code
   * series.csv}. The period is doubled as often as it takes to stay within a million values.
   *
   * @param metrics those to record; with none, all
   */
  Simulation series(double period, String... metrics);

  /** Sets the seed of all random numbers. The default is 1. */
  Simulation seed(long seed);

  /** Reads Hama's and Hadoop's site files from this folder. */
  Simulation conf(Path folder);

  /**
   * Runs on the YARN cluster whose site files are in the {@link #conf} folder, or else in the one
   * that {@code HADOOP_CONF_DIR} names. A run goes on there if this process ends.
   */
  Simulation yarn(Yarn options);

  /** Stores the result, the trace and the model's outputs in a folder, by path or Hadoop URI. */
  Simulation out(String location);

  /** Allows replacing a run that is stored in that folder. By default it is refused. */
  Simulation overwrite(boolean overwrite);

  /**
   * Writes a checkpoint after each such stretch of wall time, and one at the end. By default a run
   * that has a folder writes one every two minutes, or every minute on a cluster, but more rarely
   * if they take long. It needs {@link #out} or {@link #checkpointIn}.
   */
  Simulation checkpointEvery(double seconds);

  /**
   * Names an unused folder for the checkpoints of a run that has no {@link #out}. They are deleted
   * if the run finishes. A run that has outputs, an event log or a series is stored there whole.
   */
  Simulation checkpointIn(String location);

  /**
   * Writes what some LPs do to {@code output/event-log.csv} in the {@link #out} folder. The file is
   * the same on every engine. If a handler fails, it holds the events before that time.
   *
   * @param lps ids, ranges and names, as in "0,3-7,disk"; or "all"
   * @param from the first time to log
   * @param until the time before which logging stops; it may be infinite
   */
  Simulation logEvents(String lps, double from, double until);

  /**
   * Takes warnings, such as that of a lost peer or a damaged checkpoint. By default they are
   * logged.
   */
  Simulation onWarning(Consumer<String> listener);

  /** Reports progress a few times a second, on one of the run's threads. */
  Simulation onProgress(Consumer<Progress> listener);

  /**
   * Stops the run early, with a result that is right up to its time, once the condition holds. It
   * is asked often, on one of the run's threads.
   */
  Simulation stopWhen(BooleanSupplier condition);

  /** Constructs the model and returns the parameters that it declares. */
  List<ParameterDescription> parameters();

  /**
   * Constructs the model, and returns the strictest precision that its measures ask for. It is an
   * error if none does.
   */
  double modelPrecision();

  /**
   * Runs the simulation and waits for its result. Several may run at once.
   *
   * @throws InvalidInputException if the model, a parameter or a setting cannot be used
   * @throws SimulationException if the run fails
   */
  Result run();

  /**
   * Goes on from the newest sound checkpoint in the {@link #out} folder, and gives the result of an
   * undisturbed run. The settings are this simulation's, not the checkpoint's: the engine, the
   * peers and the end time may differ from before.
   *
   * @throws InvalidInputException if there is no checkpoint, or if the model, a parameter, the seed
   *     or the warm-up or the series has changed
   * @throws SimulationException if the run fails
   */
  Result resume();

  /** Like {@link #verify(int)}, for 100,000 events. */
  default Verification verify() {
    return verify(SimulationProvider.USUAL_VERIFIED_EVENTS);
  }

  /**
   * Checks that the model gives one answer however it is run: sequentially, with every event rolled
   * back and run again, with its lookahead checked, and in parallel on several partitions. All runs
   * are in this JVM and store nothing. They use the parameters, the seed and the end time.
   *
   * @param events about how many events to check, if the run has more; each takes some memory
   * @throws DivergenceException with the first LP, event and variable that differ, and the likely
   *     cause
   * @throws InvalidInputException if the model, a parameter or a setting cannot be used
   * @throws SimulationException if the model fails
   */
  default Verification verify(int events) {
    return SimulationProvider.ENGINE.verify(this, events);
  }
}
