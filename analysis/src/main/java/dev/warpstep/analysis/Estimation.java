package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.ReplicationEstimator;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.Warmup;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.regeneration.PollingEstimator;
import dev.warpstep.analysis.internal.estimation.regeneration.RegenerativeEstimator;
import dev.warpstep.analysis.internal.estimation.timeparallel.TimeParallelEstimator;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Estimates a simulation's metrics from many pieces of work, which its peers share out. The result
 * does not depend on the peers. It is immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * Estimation.of(Simulation.of(Bank.class).end(480)).metrics("wait").precision(0.01).run();
 * }</pre>
 */
public final class Estimation {
  private static final int MOST_PIECES = 100_000_000;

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
    Request defaults = new Request(0, OptionalDouble.empty(), List.of(), Map.of());
    return new Estimation(simulation, EstimationMethod.REPLICATIONS, defaults, false);
  }

  /** Chooses the method. The default is {@link EstimationMethod#REPLICATIONS}. */
  public Estimation method(EstimationMethod method) {
    return new Estimation(simulation, method, request, findsWarmup);
  }

  /** Sets the number of replications or batches; with a precision, that of the first round. */
  public Estimation replications(int count) {
    if (count < 1 || count > MOST_PIECES) {
      throw new InvalidInputException(
          "The number of replications must be from 1 to " + MOST_PIECES + ", not " + count + ".");
    }
    return with(new Request(count, request.precision(), request.metrics(), request.options()));
  }

  /** Names the metrics that a precision and an automatic warm-up go by. */
  public Estimation metrics(String... names) {
    List<String> distinct = Stream.of(names).distinct().toList();
    return with(new Request(request.pieces(), request.precision(), distinct, request.options()));
  }

  /** Goes on until the half-width of each of the {@link #metrics} is this share of its mean. */
  public Estimation precision(double share) {
    if (!(share > 0 && share < 1)) {
      throw new InvalidInputException(
          "The precision must be a share between 0 and 1, such as 0.01 for 1%, not "
              + Numbers.exact(share)
              + ".");
    }
    return with(
        new Request(
            request.pieces(), OptionalDouble.of(share), request.metrics(), request.options()));
  }

  /** Sets one of the method's own options to the value's string form. */
  public Estimation option(String name, Object value) {
    Map<String, String> options = new LinkedHashMap<>(request.options());
    options.put(name, value.toString());
    return with(new Request(request.pieces(), request.precision(), request.metrics(), options));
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
    return run(WorkDistributor.of(simulation));
  }

  /**
   * Runs the estimation at each value of a parameter, on common random numbers: the same piece of
   * work has the same seed at every value.
   *
   * @return the results by the values' string forms, in their order
   */
  public Map<String, EstimationResult> sweep(String parameter, List<?> values) {
    // Constructing every model first finds a bad value before any long work.
    Map<String, WorkDistributor> farms = new LinkedHashMap<>();
    for (Object value : values) {
      if (farms.put(value.toString(), WorkDistributor.of(simulation.parameter(parameter, value)))
          != null) {
        throw new InvalidInputException("The sweep has the value '" + value + "' more than once.");
      }
    }
    Map<String, EstimationResult> results = new LinkedHashMap<>();
    farms.forEach(
        (value, distributor) -> results.put(value, runAt(parameter + "=" + value, distributor)));
    return Collections.unmodifiableMap(results);
  }

  private EstimationResult runAt(String point, WorkDistributor distributor) {
    try {
      return run(distributor);
    } catch (SimulationException e) {
      throw new SimulationException("At " + point + ": " + e.getMessage(), e);
    }
  }

  private EstimationResult run(WorkDistributor given) {
    if (request.precision().isPresent() && request.metrics().isEmpty()) {
      throw new InvalidInputException("A precision needs the name of a metric that must reach it.");
    }
    List<String> notes = new ArrayList<>(given.prepared().definition().warnings());
    WorkDistributor distributor = findsWarmup ? warmedUp(given, notes) : given;
    Estimates found = estimator().estimate(distributor, request);
    notes.addAll(found.notes());
    return new EstimationResult(
        found.metrics(), found.approximate(), notes, distributor.prepared().run());
  }

  private WorkDistributor warmedUp(WorkDistributor distributor, List<String> notes) {
    if (method != EstimationMethod.REPLICATIONS) {
      throw new InvalidInputException(
          "An automatic warm-up is for the method 'replications', not '"
              + Labels.of(method)
              + "'.");
    }
    Warmup warmup = Warmup.find(distributor, request.metrics());
    notes.addAll(warmup.notes());
    return WorkDistributor.of(distributor.simulation().warmup(warmup.time()));
  }

  private Estimator estimator() {
    return switch (method) {
      case REPLICATIONS -> new ReplicationEstimator();
      case POLLING -> new PollingEstimator();
      case REGENERATIVE -> new RegenerativeEstimator();
      case TIME_PARALLEL -> new TimeParallelEstimator();
    };
  }

  private Estimation with(Request changed) {
    return new Estimation(simulation, method, changed, findsWarmup);
  }
}
