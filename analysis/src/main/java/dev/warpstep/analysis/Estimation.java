package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.plan.EstimateHooks;
import dev.warpstep.analysis.internal.estimation.plan.EstimateLaunch;
import dev.warpstep.analysis.internal.estimation.plan.EstimatePlan;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Estimates a simulation's metrics from many pieces of work, which its peers share out. The result
 * does not depend on the peers. It is immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * Estimation.of(Simulation.of(Bank.class).end(480)).metrics("wait").precision(0.01).run();
 * }</pre>
 */
public final class Estimation {
  private final Simulation simulation;
  private final EstimatePlan plan;
  private final EstimateHooks hooks;

  private Estimation(Simulation simulation, EstimatePlan plan, EstimateHooks hooks) {
    this.simulation = simulation;
    this.plan = plan;
    this.hooks = hooks;
  }

  /**
   * Starts from a simulation's model, parameters, times, series, seed, peers, exchange,
   * configuration, listener for warnings and stop condition. Its engine, metrics, precision and
   * output folder are not used.
   */
  public static Estimation of(Simulation simulation) {
    return new Estimation(simulation, EstimatePlan.DEFAULTS, EstimateHooks.NONE);
  }

  /** Chooses the method. The default is {@link EstimationMethod#REPLICATIONS}. */
  public Estimation method(EstimationMethod method) {
    return with(new EstimatePlan(method, plan.request(), plan.grid()));
  }

  /** Sets the number of replications or batches; with a precision, that of the first round. */
  public Estimation replications(int count) {
    return with(plan.request().withPieces(count));
  }

  /** Names the metrics that a precision and the charts go by. */
  public Estimation metrics(String... names) {
    return with(plan.request().withMetrics(List.of(names)));
  }

  /** Goes on until the half-width of each of the {@link #metrics} is this share of its mean. */
  public Estimation precision(double share) {
    return with(plan.request().withPrecision(share));
  }

  /** Sets one of the method's own options to the value's string form. */
  public Estimation option(String name, Object value) {
    return with(plan.request().withOption(name, value.toString()));
  }

  /** Lets the replications choose their warm-up, as {@link Simulation#automaticWarmup} does. */
  public Estimation automaticWarmup() {
    return new Estimation(simulation.automaticWarmup(), plan, hooks);
  }

  /**
   * Adds a parameter to the grid of {@link #runGrid}. All points use common random numbers: the
   * same piece of work has the same seed at each.
   */
  public Estimation vary(String parameter, List<?> values) {
    return with(
        new EstimatePlan(
            plan.method(),
            plan.request(),
            plan.grid().with(parameter, values.stream().map(Object::toString).toList())));
  }

  /**
   * Stores the result, its tables and its report in a folder, by path or Hadoop URI, and until then
   * the work that has finished. {@link Simulation#overwrite} lets it replace an earlier one.
   * Without a folder, an estimation that lasts two minutes or fails keeps its work in that of
   * {@link Simulation#checkpointIn}, until it is complete.
   */
  public Estimation out(String location) {
    return new Estimation(
        simulation,
        plan,
        new EstimateHooks(Optional.of(location), hooks.progress(), hooks.finishedBeforeFailure()));
  }

  /** Reports progress as pieces of work finish, a few times a second at most, on any thread. */
  public Estimation onProgress(Consumer<EstimationProgress> listener) {
    return new Estimation(
        simulation, plan, new EstimateHooks(hooks.out(), listener, hooks.finishedBeforeFailure()));
  }

  /** Hands over what has finished, just before a failure is thrown. */
  public Estimation onFailure(Consumer<EstimationGrid> listener) {
    return new Estimation(
        simulation, plan, new EstimateHooks(hooks.out(), hooks.progress(), listener));
  }

  /**
   * Runs the estimation and waits for its result.
   *
   * @throws InvalidInputException if the method does not suit the model, or a setting is wrong
   * @throws dev.warpstep.SimulationException if a run fails or is stopped
   */
  public EstimationResult run() {
    requireNoGrid();
    return runGrid().at();
  }

  /**
   * Runs the estimation at each value of one parameter, as {@link #vary} and {@link #runGrid} do.
   *
   * @return the results by the values' string forms, in their order
   */
  public Map<String, EstimationResult> sweep(String parameter, List<?> values) {
    requireNoGrid();
    Map<String, EstimationResult> results = new LinkedHashMap<>();
    if (!values.isEmpty()) {
      vary(parameter, values)
          .runGrid()
          .points()
          .forEach(point -> results.put(point.values().get(0), point.result()));
    }
    return Collections.unmodifiableMap(results);
  }

  /**
   * Runs the estimation at each point of the grid. It fails as {@link #run} does, but a point at
   * which the model fails does not keep the others from running first.
   */
  public EstimationGrid runGrid() {
    return new EstimateLaunch(simulation, plan, hooks).run();
  }

  /**
   * Like {@link #runGrid}, but uses the finished work that an estimation left in the {@link #out}
   * folder.
   */
  public EstimationGrid resume() {
    return new EstimateLaunch(simulation, plan, hooks).resume();
  }

  private void requireNoGrid() {
    if (!plan.grid().parameters().isEmpty()) {
      throw new InvalidInputException(
          "An estimation that varies parameters has several results; call runGrid.");
    }
  }

  private Estimation with(Request request) {
    return with(new EstimatePlan(plan.method(), request, plan.grid()));
  }

  private Estimation with(EstimatePlan changed) {
    return new Estimation(simulation, changed, hooks);
  }
}
