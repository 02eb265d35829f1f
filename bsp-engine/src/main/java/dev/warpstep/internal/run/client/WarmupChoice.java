package dev.warpstep.internal.run.client;

import com.google.common.primitives.Doubles;
import dev.warpstep.RunDescription;
import dev.warpstep.Sampling;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.kernel.inference.Mser;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.random.Hashes;

/**
 * Chooses a run's warm-up by MSER-5, from a pilot on the run's own engine. The pilot is as long as
 * the run, since a shorter one takes a slow start for the steady state.
 */
final class WarmupChoice {
  private WarmupChoice() {}

  /** The pilot has a seed of its own, so the warm-up is independent of the run that uses it. */
  static double of(Settings settings, Definition definition, RunDescription run) {
    Sampling sampling =
        Mser.pilotSampling(
            definition.statistics(),
            definition.measures().statisticsOf(settings.goals.metrics()),
            run.end());
    TimeSeries series =
        pilot(settings, definition, sampling)
            .seed(Hashes.scramble(~run.seed()))
            .end(run.end())
            .run()
            .series();
    if (settings.stopCondition.getAsBoolean()) {
      throw new SimulationException("The run was stopped while it was choosing its warm-up.");
    }
    return series
        .times()
        .get(
            series.values().values().stream()
                .map(Doubles::toArray)
                .mapToInt(Mser::truncation)
                .max()
                .orElse(0));
  }

  private static Simulation pilot(Settings settings, Definition definition, Sampling sampling) {
    return settings
        .reusing(definition)
        .with(
            copy -> {
              copy.goals = Goals.NONE;
              copy.judgesIntervals = false;
              copy.out = null;
              copy.checkpointIn = null;
              copy.eventLog = null;
              copy.peerWarnings = settings.warnings;
              copy.warnings = toldByTheRunItself -> {};
            })
        .warmup(0)
        .series(sampling.period(), sampling.metrics().toArray(String[]::new));
  }
}
