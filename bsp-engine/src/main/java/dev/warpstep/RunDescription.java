package dev.warpstep;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What was run, with every default filled in.
 *
 * @param model the model's name
 * @param parameters the value of each of the model's parameters, in the order it declared them
 * @param lps the number of logical processes
 * @param engine the engine
 * @param peers the number of peers; 1 for the sequential engine
 * @param exchange the exchange, which the sequential engine does not use
 * @param partition the placement of LPs on peers
 * @param optimism the fixed window of {@link Engine#ASYNC}; empty if it tunes itself
 * @param tuning the other options of the protocols
 * @param seed the seed of all random numbers
 * @param horizon what the model says that its means are over
 * @param automaticWarmup whether the warm-up is chosen from what the run records. Until the run has
 *     ended, the warm-up is then 0.
 * @param warmup the time from which statistics count
 * @param end the time before which events are processed; infinite if there is none
 * @param sampling what is recorded over time, if anything
 * @param precision what makes the run go on beyond its first end time, if anything
 */
public record RunDescription(
    String model,
    Map<String, String> parameters,
    int lps,
    Engine engine,
    int peers,
    Exchange exchange,
    Partition partition,
    OptionalDouble optimism,
    Tuning tuning,
    long seed,
    Horizon horizon,
    boolean automaticWarmup,
    double warmup,
    double end,
    Optional<Sampling> sampling,
    Optional<Precision> precision) {
  /** Copies the parameters in their order. */
  public RunDescription {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }

  /** Describes a run with no series and a fixed end. */
  public RunDescription(
      String model,
      Map<String, String> parameters,
      int lps,
      Engine engine,
      int peers,
      Exchange exchange,
      Partition partition,
      OptionalDouble optimism,
      Tuning tuning,
      long seed,
      double warmup,
      double end) {
    this(
        model,
        parameters,
        lps,
        engine,
        peers,
        exchange,
        partition,
        optimism,
        tuning,
        seed,
        Horizon.UNSTATED,
        false,
        warmup,
        end,
        Optional.empty(),
        Optional.empty());
  }

  /**
   * Returns the description with a warm-up that was chosen automatically, and an end to suit it.
   */
  public RunDescription withChosenSpan(double from, double until) {
    return new RunDescription(
        model,
        parameters,
        lps,
        engine,
        peers,
        exchange,
        partition,
        optimism,
        tuning,
        seed,
        horizon,
        true,
        from,
        until,
        sampling,
        precision);
  }
}
