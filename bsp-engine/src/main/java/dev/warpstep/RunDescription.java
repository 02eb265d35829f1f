package dev.warpstep;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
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
 * @param warmup the time from which statistics count
 * @param end the time before which events are processed; infinite if there is none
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
    double warmup,
    double end) {
  /** Copies the parameters in their order. */
  public RunDescription {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
  }
}
