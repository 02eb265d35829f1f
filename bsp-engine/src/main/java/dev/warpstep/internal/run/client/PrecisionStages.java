package dev.warpstep.internal.run.client;

import com.google.common.primitives.Doubles;
import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.Precision;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.inference.Narrowness;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Says how a run with a precision goes on after a stage. That follows from the metrics alone, so
 * every engine stops at the same time.
 *
 * @param unstable whether the model knows that it grows without bound
 */
record PrecisionStages(
    RunDescription run, Precision precision, boolean unstable, List<Metric> watched) {
  /**
   * Each look is a chance to stop at an interval that is narrow by luck, so they are few, and aim
   * beyond the mark.
   */
  private static final double LEAST_GROWTH = 1.5;

  private static final double MARGIN = 1.25;
  private static final double MOST_GROWTH = 8;
  private static final int END_DIGITS = 2;

  /** Returns the end of the next stage, if there is to be one. */
  OptionalDouble nextEnd(StopReason reason) {
    if (isReached()
        || isHopeless()
        || reason != StopReason.END_TIME
        || run.end() >= precision.maxEnd()) {
      return OptionalDouble.empty();
    }
    double growth = Doubles.constrainToRange(MARGIN * growth(), LEAST_GROWTH, MOST_GROWTH);
    return OptionalDouble.of(
        Math.min(
            precision.maxEnd(),
            Numbers.roundedUp(run.warmup() + growth * (run.end() - run.warmup()), END_DIGITS)));
  }

  /** Returns the warning for a last stage that falls short. */
  Optional<String> shortfall(StopReason reason) {
    if (isReached()) {
      return Optional.empty();
    }
    String cause =
        switch (reason) {
          case END_TIME ->
              isHopeless()
                  ? "since the model has no steady state"
                  : "by the latest end time, " + Numbers.exact(run.end()) + " (--max-end)";
          case INTERRUPTED -> "before the run was stopped";
          case OUT_OF_EVENTS, MODEL_STOP ->
              "before the model came to its end; use 'estimate' for such a model";
        };
    return Optional.of(
        "The precision of %s%% was NOT reached %s."
            .formatted(Numbers.percentage(precision.share()), cause));
  }

  private boolean isReached() {
    return growth() <= 1;
  }

  private boolean isHopeless() {
    return unstable && watched.stream().anyMatch(metric -> metric.doubt() == Doubt.GROWTH);
  }

  private double growth() {
    return watched.stream().anyMatch(Metric::doubtful)
        ? Double.POSITIVE_INFINITY
        : Narrowness.growthFor(precision.share(), watched.stream(), 1);
  }
}
