package dev.warpstep.analysis;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.comparison.ComparisonRun;
import dev.warpstep.internal.base.text.Labels;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs one simulation on several engines, with its LPs fixed to their peers so that the counts
 * repeat. It is immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * Comparison.of(Simulation.of(Phold.class).peers(4)).out("results").run().digestsEqual();
 * }</pre>
 */
public final class Comparison {
  private final Simulation simulation;
  private final List<Engine> engines;
  private final Optional<String> out;
  private final Consumer<Result> listener;

  private Comparison(
      Simulation simulation,
      List<Engine> engines,
      Optional<String> out,
      Consumer<Result> listener) {
    this.simulation = simulation;
    this.engines = engines;
    this.out = out;
    this.listener = listener;
  }

  /** Starts from a simulation whose engine, balancing and output folder are not used. */
  public static Comparison of(Simulation simulation) {
    return new Comparison(
        simulation.balance(false),
        List.of(Engine.SYNC, Engine.ASYNC),
        Optional.empty(),
        result -> {});
  }

  /** Chooses two or more engines. The default is {@link Engine#SYNC} and {@link Engine#ASYNC}. */
  public Comparison engines(Engine... chosen) {
    if (chosen.length < 2 || Stream.of(chosen).distinct().count() < chosen.length) {
      throw new InvalidInputException(
          "A comparison needs two or more engines, each once, not '"
              + Stream.of(chosen).map(Labels::of).collect(Collectors.joining(","))
              + "'.");
    }
    return new Comparison(simulation, List.of(chosen), out, listener);
  }

  /**
   * Stores a folder for each engine, and a report, here. {@link Simulation#overwrite} lets them
   * replace earlier ones.
   */
  public Comparison out(String location) {
    return new Comparison(simulation, engines, Optional.of(location), listener);
  }

  /** Hands over each engine's result as it comes, so that a later failure does not lose it. */
  public Comparison onResult(Consumer<Result> listener) {
    return new Comparison(simulation, engines, out, listener);
  }

  /**
   * Runs the engines in turn, up to the first that is stopped early.
   *
   * @throws InvalidInputException if the model, a setting or the folder cannot be used
   * @throws dev.warpstep.SimulationException if a run fails
   */
  public ComparisonResult run() {
    ComparisonRun comparison = new ComparisonRun(simulation, engines, listener);
    return out.map(comparison::runIn).orElseGet(comparison::run);
  }

  /**
   * Goes on with the comparison in the {@link #out} folder, on the engines that it began with. Runs
   * that had ended are not run again.
   *
   * @throws InvalidInputException if there is none, or the model, a parameter, the seed or a time
   *     has changed
   * @throws dev.warpstep.SimulationException if a run fails
   */
  public ComparisonResult resume() {
    return new ComparisonRun(simulation, engines, listener)
        .resumeIn(
            out.orElseThrow(
                () ->
                    new InvalidInputException(
                        "To resume a comparison, give its folder as the output.")));
  }
}
