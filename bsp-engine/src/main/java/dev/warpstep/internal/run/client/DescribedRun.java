package dev.warpstep.internal.run.client;

import dev.warpstep.Precision;
import dev.warpstep.RunDescription;
import dev.warpstep.Sampling;
import dev.warpstep.Simulation;
import java.util.Map;

/** Turns the description of a run back into settings. */
public final class DescribedRun {
  private DescribedRun() {}

  /**
   * Applies all but the engine, the peers and the warm-up, which callers choose in their own ways.
   */
  public static Simulation applyTo(Simulation defaults, RunDescription run) {
    Simulation simulation =
        defaults
            .exchange(run.exchange())
            .partition(run.partition())
            .lazyCancellation(run.tuning().lazyCancellation())
            .throttle(run.tuning().throttle())
            .eventLimit(run.tuning().eventLimit())
            .memoryBudget(run.tuning().memoryBudget())
            .seed(run.seed())
            .end(run.end());
    if (run.tuning().balance() != run.tuning().adaptive()) {
      simulation = simulation.balance(run.tuning().balance());
    }
    if (run.optimism().isPresent()) {
      simulation = simulation.optimism(run.optimism().getAsDouble());
    }
    if (run.sampling().isPresent()) {
      Sampling series = run.sampling().get();
      simulation = simulation.series(series.period(), series.metrics().toArray(String[]::new));
    }
    if (run.precision().isPresent()) {
      Precision goal = run.precision().get();
      simulation =
          simulation
              .metrics(goal.metrics().toArray(String[]::new))
              .precision(goal.share())
              .maxEnd(goal.maxEnd());
    }
    for (Map.Entry<String, String> parameter : run.parameters().entrySet()) {
      simulation = simulation.parameter(parameter.getKey(), parameter.getValue());
    }
    return simulation;
  }

  /** Applies the warm-up, or that it is to be chosen. */
  public static Simulation applyWarmup(Simulation simulation, RunDescription run) {
    return run.automaticWarmup() ? simulation.automaticWarmup() : simulation.warmup(run.warmup());
  }
}
