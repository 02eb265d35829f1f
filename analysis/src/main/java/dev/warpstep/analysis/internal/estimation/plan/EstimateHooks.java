package dev.warpstep.analysis.internal.estimation.plan;

import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.EstimationProgress;
import java.util.Optional;
import java.util.function.Consumer;

/** Where an estimate is stored, and who hears of it. */
public record EstimateHooks(
    Optional<String> out,
    Consumer<EstimationProgress> progress,
    Consumer<EstimationGrid> finishedBeforeFailure) {
  public static final EstimateHooks NONE =
      new EstimateHooks(Optional.empty(), progress -> {}, grid -> {});
}
