package dev.warpstep;

import dev.warpstep.internal.base.text.Suggestions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The outcome of a run. The digest, the metrics and the committed events are the same for every
 * engine, number of peers, exchange and partition.
 *
 * @param run what was run
 * @param digest a hash of each LP's committed events and final state, as 16 hexadecimal digits
 * @param stopReason why the run stopped
 * @param time the simulation time at which the statistics were closed
 * @param events what became of the events
 * @param supersteps the supersteps taken; none for the sequential engine
 * @param protocolCounts how often the protocol used its own means, such as null messages, by name
 * @param eventEfficiency Marín's load balance: committed events ÷ (peers × the sum, over
 *     supersteps, of the busiest peer's committed events)
 * @param seconds wall time; after a resume, both figures include the earlier legs' simulation
 * @param metrics the model's statistics by name, in the order it declared them
 * @param busiestLps up to 20 LPs with the most committed events, busiest first
 * @param warnings what is odd about the model or doubtful in its metrics
 * @param decisions how many peers an adaptive run used, from when, and why; empty for other runs
 * @param utilizations the names of the metrics that are servers' utilizations, highest first
 * @param series the metrics over time, if {@link Simulation#series} asked for them
 */
public record Result(
    RunDescription run,
    String digest,
    StopReason stopReason,
    double time,
    Events events,
    Supersteps supersteps,
    Map<String, Long> protocolCounts,
    double eventEfficiency,
    Seconds seconds,
    Map<String, Metric> metrics,
    List<LpLoad> busiestLps,
    List<String> warnings,
    List<Decision> decisions,
    List<String> utilizations,
    TimeSeries series) {

  /** Copies the collections in their order. */
  public Result {
    metrics = Collections.unmodifiableMap(new LinkedHashMap<>(metrics));
    protocolCounts = Collections.unmodifiableMap(new TreeMap<>(protocolCounts));
    busiestLps = List.copyOf(busiestLps);
    warnings = List.copyOf(warnings);
    decisions = List.copyOf(decisions);
    utilizations = List.copyOf(utilizations);
  }

  /** Describes a run that has no decisions, utilizations or series. */
  public Result(
      RunDescription run,
      String digest,
      StopReason stopReason,
      double time,
      Events events,
      Supersteps supersteps,
      Map<String, Long> protocolCounts,
      double eventEfficiency,
      Seconds seconds,
      Map<String, Metric> metrics,
      List<LpLoad> busiestLps,
      List<String> warnings) {
    this(
        run,
        digest,
        stopReason,
        time,
        events,
        supersteps,
        protocolCounts,
        eventEfficiency,
        seconds,
        metrics,
        busiestLps,
        warnings,
        List.of(),
        List.of(),
        TimeSeries.NONE);
  }

  /**
   * Returns one of the metrics.
   *
   * @throws InvalidInputException if there is none of that name
   */
  public Metric metric(String name) {
    return Suggestions.lookUp("metric", name, metrics);
  }

  /** Returns the share of processed events that committed; 1 if none was processed. */
  public double commitEfficiency() {
    return events.processed() == 0 ? 1 : (double) events.committed() / events.processed();
  }

  /** Returns the share of committed events that came from another peer. */
  public double remoteShare() {
    return events.committed() == 0 ? 0 : (double) events.remote() / events.committed();
  }

  /** Returns the committed events per second of simulation. */
  public double eventsPerSecond() {
    return seconds.simulation() == 0 ? 0 : events.committed() / seconds.simulation();
  }

  /**
   * Event counts, summed over the peers.
   *
   * @param committed events that really happened
   * @param processed calls of the event handler: committed plus rolled back
   * @param rolledBack calls that were undone
   * @param messages events sent to another peer, those cancelled later included
   * @param antiMessages cancellations sent to another peer
   * @param remote committed events whose sender is on another peer
   */
  public record Events(
      long committed,
      long processed,
      long rolledBack,
      long messages,
      long antiMessages,
      long remote) {}

  /**
   * Superstep counts. The exchanges that open and close a run are not among them.
   *
   * @param eventProcessing supersteps in which peers could process events
   * @param minReduction supersteps in which the simulation stood still for a global minimum
   * @param silentReductions global minima that travelled with event-processing supersteps
   */
  public record Supersteps(long eventProcessing, long minReduction, long silentReductions) {
    /** Returns the supersteps of both kinds. */
    public long total() {
      return eventProcessing + minReduction;
    }
  }

  /**
   * Wall time.
   *
   * @param simulation from the first superstep to the last, JIT warm-up included
   * @param total with building the model, launching the job and gathering the result
   */
  public record Seconds(double simulation, double total) {}

  /**
   * One LP's share of the work.
   *
   * @param lp its id
   * @param name its name
   * @param events its committed events
   */
  public record LpLoad(int lp, String name, long events) {}

  /**
   * An adaptive run's choice of how many peers to use.
   *
   * @param seconds the wall time spent simulating before it, in this leg of the run
   * @param time the simulation time at which it was taken
   * @param peers the peers that have LPs from then on
   * @param reason a sentence that says what was chosen and why
   */
  public record Decision(double seconds, double time, int peers, String reason) {}
}
