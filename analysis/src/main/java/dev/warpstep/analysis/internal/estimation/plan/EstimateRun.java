package dev.warpstep.analysis.internal.estimation.plan;

import dev.warpstep.InvalidInputException;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.analysis.internal.estimation.AnswerJournal;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.ReplicationEstimator;
import dev.warpstep.analysis.internal.estimation.Warmup;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.regeneration.PollingEstimator;
import dev.warpstep.analysis.internal.estimation.regeneration.RegenerativeEstimator;
import dev.warpstep.analysis.internal.estimation.timeparallel.TimeParallelEstimator;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.run.client.GivenSettings;
import dev.warpstep.internal.run.client.JobEnvironment;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Carries out a plan, value by value if it is a sweep. */
public final class EstimateRun {
  private final Simulation simulation;
  private final EstimatePlan plan;
  private final AnswerJournal journal = new AnswerJournal();

  /** By the sweep's values; without a sweep, one under an empty key. */
  private final Map<String, WorkDistributor> points = new LinkedHashMap<>();

  private final Map<String, EstimationResult> results = new LinkedHashMap<>();

  /** Constructs every model, which finds a bad value before any long work. */
  public EstimateRun(Simulation simulation, EstimatePlan plan) {
    this.simulation = simulation;
    this.plan = plan;
    Sweep sweep = plan.sweep();
    if (sweep == null) {
      points.put("", WorkDistributor.of(simulation, journal));
    } else {
      sweep
          .values()
          .forEach(
              value ->
                  points.put(
                      value,
                      WorkDistributor.of(simulation.parameter(sweep.parameter(), value), journal)));
    }
    if (plan.request().precision().isPresent() && plan.request().metrics().isEmpty()) {
      throw new InvalidInputException("A precision needs the name of a metric that must reach it.");
    }
  }

  /** Returns the results by value, or throws the first failure. */
  public Map<String, EstimationResult> toEnd() {
    journal.forgetNewAnswers();
    points.keySet().forEach(this::estimateAt);
    return Collections.unmodifiableMap(results);
  }

  /**
   * Returns what can be had. A value at which the model fails does not keep the others from
   * running.
   */
  public EstimateSet asFarAsPossible() {
    long began = System.nanoTime();
    Set<String> unfinished = new LinkedHashSet<>(points.keySet());
    RuntimeException failure = null;
    for (String value : points.keySet()) {
      try {
        estimateAt(value);
        unfinished.remove(value);
      } catch (SimulationException | InvalidInputException e) {
        failure = failure == null ? e : failure;
        if (e instanceof InvalidInputException
            || JobEnvironment.of(simulation).stopCondition().getAsBoolean()) {
          break;
        }
      }
    }
    return new EstimateSet(
        plan.method(),
        plan.sweep() == null ? null : plan.sweep().parameter(),
        results,
        (System.nanoTime() - began) / 1e9,
        failure == null ? null : new EstimateSet.Shortfall(List.copyOf(unfinished), failure));
  }

  AnswerJournal journal() {
    return journal;
  }

  Consumer<String> warnings() {
    return JobEnvironment.of(simulation).warnings();
  }

  List<String> namedMetrics() {
    return plan.request().metrics();
  }

  StoredRequest request() {
    PreparedSimulation first = points.values().iterator().next().prepared();
    return new StoredRequest(first.identity(), first.run(), GivenSettings.of(simulation), plan);
  }

  private void estimateAt(String value) {
    WorkDistributor distributor = Objects.requireNonNull(points.get(value));
    List<String> notes = new ArrayList<>(distributor.prepared().definition().warnings());
    Estimator estimator = estimator();
    try {
      distributor = plan.findsWarmup() ? warmedUp(distributor, notes) : distributor;
      keep(value, estimator.estimate(distributor, plan.request()), notes, distributor);
    } catch (SimulationException e) {
      Optional<Estimates> partial = estimator.fromFinishedPieces(distributor);
      if (partial.isPresent()) {
        keep(value, partial.get(), notes, distributor);
      }
      Sweep sweep = plan.sweep();
      throw sweep == null
          ? e
          : new SimulationException(
              "At " + sweep.parameter() + "=" + value + ": " + e.getMessage(), e);
    } finally {
      distributor.forgetAnswers();
    }
  }

  private void keep(
      String value, Estimates found, List<String> notes, WorkDistributor distributor) {
    notes.addAll(found.notes());
    results.put(
        value,
        new EstimationResult(
            found.metrics(), found.approximate(), notes, distributor.prepared().run()));
  }

  private WorkDistributor warmedUp(WorkDistributor distributor, List<String> notes) {
    if (plan.method() != EstimationMethod.REPLICATIONS) {
      throw new InvalidInputException(
          "An automatic warm-up is for the method 'replications', not '"
              + Labels.of(plan.method())
              + "'.");
    }
    Warmup warmup = Warmup.find(distributor, plan.request().metrics());
    notes.addAll(warmup.notes());
    return WorkDistributor.of(distributor.simulation().warmup(warmup.time()), journal);
  }

  private Estimator estimator() {
    return switch (plan.method()) {
      case REPLICATIONS -> new ReplicationEstimator();
      case POLLING -> new PollingEstimator();
      case REGENERATIVE -> new RegenerativeEstimator();
      case TIME_PARALLEL -> new TimeParallelEstimator();
    };
  }
}
