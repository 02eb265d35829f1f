package dev.warpstep.analysis.internal.estimation.plan;

import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.EstimationProgress;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.analysis.internal.estimation.AnswerJournal;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Replications;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.WorkMeter;
import dev.warpstep.analysis.internal.estimation.output.GridSummary;
import dev.warpstep.analysis.internal.estimation.regeneration.PollingEstimator;
import dev.warpstep.analysis.internal.estimation.regeneration.RegenerativeEstimator;
import dev.warpstep.analysis.internal.estimation.replication.ReplicationEstimator;
import dev.warpstep.analysis.internal.estimation.timeparallel.TimeParallelEstimator;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.kernel.inference.Narrowness;
import dev.warpstep.internal.model.declaration.Measures;
import dev.warpstep.internal.model.inspection.OutsideState;
import dev.warpstep.internal.run.client.GivenSettings;
import dev.warpstep.internal.run.client.JobEnvironment;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out a plan, point by point. */
final class EstimateRun {
  private final Simulation simulation;
  private final EstimatePlan plan;
  private final Request request;
  private final AnswerJournal journal = new AnswerJournal();
  private final WorkMeter meter;
  private final Map<List<String>, WorkDistributor> points = new LinkedHashMap<>();
  private final Map<List<String>, EstimationResult> results = new LinkedHashMap<>();
  private final Set<List<String>> unfinished;
  private @Nullable RuntimeException failure;
  private double seconds;

  /** Constructs every model, which finds a bad value before any long work. */
  EstimateRun(Simulation simulation, EstimatePlan plan, Consumer<EstimationProgress> progress) {
    this.simulation = simulation;
    this.plan = plan;
    meter = new WorkMeter(plan.grid().points().size(), progress);
    for (List<String> point : plan.grid().points()) {
      points.put(
          point, new WorkDistributor(plan.grid().applyTo(simulation, point), journal, meter));
    }
    unfinished = new LinkedHashSet<>(points.keySet());
    boolean goesByMeasures =
        plan.request().precision().isPresent() && plan.request().metrics().isEmpty();
    request =
        goesByMeasures
            ? plan.request().withMetrics(firstPoint().definition().measures().names())
            : plan.request();
    if (goesByMeasures && request.metrics().isEmpty()) {
      throw Narrowness.lackingMetric();
    }
    requireReplicationsIf(GivenSettings.of(simulation).automaticWarmup(), "An automatic warm-up");
    requireReplicationsIf(firstPoint().run().sampling().isPresent(), "A series");
  }

  private void requireReplicationsIf(boolean asked, String feature) {
    if (asked && plan.method() != EstimationMethod.REPLICATIONS) {
      throw new InvalidInputException(
          feature + " is for the method 'replications', not '" + Labels.of(plan.method()) + "'.");
    }
  }

  /** A point at which the model fails does not keep the others from running. */
  void runAsFarAsPossible() {
    long began = System.nanoTime();
    for (List<String> point : points.keySet()) {
      try {
        estimateAt(point);
        unfinished.remove(point);
      } catch (SimulationException | InvalidInputException e) {
        failure = failure == null ? e : failure;
        if (e instanceof InvalidInputException
            || JobEnvironment.of(simulation).stopCondition().getAsBoolean()) {
          break;
        }
      }
      meter.endPoint();
    }
    seconds = (System.nanoTime() - began) / 1e9;
  }

  Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  /** Returns what there is, given what became of it in a folder. */
  EstimationGrid toGrid(Optional<String> report, boolean resumable) {
    return new EstimationGrid(
        plan.method(),
        plan.grid().parameters(),
        results.entrySet().stream()
            .map(
                point ->
                    new EstimationGrid.Point(
                        point.getKey(), point.getValue(), !unfinished.contains(point.getKey())))
            .toList(),
        seconds,
        report,
        failure()
            .map(
                cause ->
                    new EstimationGrid.Shortfall(
                        List.copyOf(unfinished), String.valueOf(cause.getMessage()), resumable)));
  }

  WorkMeter meter() {
    return meter;
  }

  AnswerJournal journal() {
    return journal;
  }

  Consumer<String> warnings() {
    return JobEnvironment.of(simulation).warnings();
  }

  StoredRequest request() {
    return new StoredRequest(StoredSettings.of(simulation, firstPoint()), plan);
  }

  /** Refuses to go on with an estimate whose model had other code. */
  void requireCodeOf(StoredRequest earlier) {
    earlier.settings().requireSameCode(firstPoint(), "the estimate began");
  }

  private PreparedSimulation firstPoint() {
    return points.values().iterator().next().prepared();
  }

  private void estimateAt(List<String> point) {
    WorkDistributor distributor = Objects.requireNonNull(points.get(point));
    Estimator estimator = estimator();
    try {
      keep(point, estimator.estimate(distributor, request), distributor.prepared());
    } catch (SimulationException e) {
      Optional<Estimates> partial = estimator.fromFinishedPieces(distributor);
      // State outside the engine may have spoilt the pieces that have finished.
      if (partial.isPresent() && OutsideState.behind(e) == null) {
        keep(point, partial.get(), distributor.prepared());
      }
      throw point.isEmpty()
          ? e
          : new SimulationException(
              "At " + GridSummary.label(plan.grid().parameters(), point) + ": " + e.getMessage(),
              e);
    } finally {
      distributor.forgetAnswers();
    }
  }

  private void keep(List<String> point, Estimates found, PreparedSimulation prepared) {
    List<String> warnings = joined(prepared.definition().warnings(), found.warnings());
    Measures measures = prepared.definition().measures();
    RunDescription run = prepared.run();
    Replications replications = found.replications().orElse(Replications.none(prepared.run()));
    results.put(
        point,
        new EstimationResult(
            measures.before(found.metrics()),
            found.approximate(),
            joined(found.notes(), warnings),
            run.automaticWarmup()
                ? run.withChosenSpan(replications.warmup(), replications.end())
                : run,
            warnings,
            measures.beforeReplications(replications.values()),
            measures.beforeContributions(replications.contributions(), found.metrics()),
            replications.series()));
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private Estimator estimator() {
    return switch (plan.method()) {
      case REPLICATIONS -> new ReplicationEstimator(GivenSettings.of(simulation).end().isPresent());
      case POLLING -> new PollingEstimator();
      case REGENERATIVE -> new RegenerativeEstimator();
      case TIME_PARALLEL -> new TimeParallelEstimator();
    };
  }
}
