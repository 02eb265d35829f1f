package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.plan.EstimatePlan;
import dev.warpstep.analysis.internal.estimation.plan.EstimateRun;
import dev.warpstep.analysis.internal.estimation.plan.Sweep;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
  private final EstimationMethod method;
  private final Request request;
  private final boolean findsWarmup;

  private Estimation(
      Simulation simulation, EstimationMethod method, Request request, boolean findsWarmup) {
    this.simulation = simulation;
    this.method = method;
    this.request = request;
    this.findsWarmup = findsWarmup;
  }

  /**
   * Starts from a simulation's model, parameters, times, seed, peers, exchange, configuration and
   * stop condition. Its engine and its output folder are not used.
   */
  public static Estimation of(Simulation simulation) {
    return new Estimation(simulation, EstimationMethod.REPLICATIONS, Request.DEFAULTS, false);
  }

  /** Chooses the method. The default is {@link EstimationMethod#REPLICATIONS}. */
  public Estimation method(EstimationMethod method) {
    return new Estimation(simulation, method, request, findsWarmup);
  }

  /** Sets the number of replications or batches; with a precision, that of the first round. */
  public Estimation replications(int count) {
    return with(request.withPieces(count));
  }

  /** Names the metrics that a precision and an automatic warm-up go by. */
  public Estimation metrics(String... names) {
    return with(request.withMetrics(List.of(names)));
  }

  /** Goes on until the half-width of each of the {@link #metrics} is this share of its mean. */
  public Estimation precision(double share) {
    return with(request.withPrecision(share));
  }

  /** Sets one of the method's own options to the value's string form. */
  public Estimation option(String name, Object value) {
    return with(request.withOption(name, value.toString()));
  }

  /** Replaces the simulation's warm-up with the one that MSER-5 finds in pilot replications. */
  public Estimation automaticWarmup() {
    return new Estimation(simulation.warmup(0), method, request, true);
  }

  /**
   * Runs the estimation and waits for its result.
   *
   * @throws InvalidInputException if the method does not suit the model, or a setting is wrong
   * @throws dev.warpstep.SimulationException if a run fails or is stopped
   */
  public EstimationResult run() {
    return resultsOf(null).values().iterator().next();
  }

  /**
   * Runs the estimation at each value of a parameter, on common random numbers: the same piece of
   * work has the same seed at every value.
   *
   * @return the results by the values' string forms, in their order
   */
  public Map<String, EstimationResult> sweep(String parameter, List<?> values) {
    return resultsOf(new Sweep(parameter, values.stream().map(Object::toString).toList()));
  }

  private Map<String, EstimationResult> resultsOf(@Nullable Sweep sweep) {
    EstimatePlan plan = new EstimatePlan(method, request, findsWarmup, sweep);
    return new EstimateRun(simulation, plan).toEnd();
  }

  private Estimation with(Request changed) {
    return new Estimation(simulation, method, changed, findsWarmup);
  }
}
