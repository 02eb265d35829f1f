package dev.warpstep.internal.run.client;

import dev.warpstep.Horizon;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.model.declaration.Definition;

/** What a run's means are over, by the user's settings and the model's. */
record Span(Horizon horizon, boolean automaticWarmup, double warmup) {
  static Span of(Settings settings, Definition definition, double end) {
    boolean canChoose = end > 0 && Double.isFinite(end);
    Horizon horizon = definition.horizon();
    if (settings.automaticWarmup) {
      // A replication is given the warm-up that its estimate has chosen.
      if (!canChoose && settings.warmup.isEmpty()) {
        throw new InvalidInputException("An automatic warm-up needs a finite end time above 0.");
      }
      return new Span(Horizon.STEADY_STATE, true, settings.warmup.orElse(0));
    } else if (settings.warmup.isPresent()) {
      return new Span(horizon, false, requireBefore(end, settings.warmup.getAsDouble()));
    } else if (definition.defaultWarmup() > 0 && definition.defaultWarmup() < end) {
      return new Span(horizon, false, definition.defaultWarmup());
    }
    return new Span(horizon, canChoose && horizon == Horizon.STEADY_STATE, 0);
  }

  private static double requireBefore(double end, double warmup) {
    if (warmup > 0 && warmup >= end) {
      throw new InvalidInputException(
          "The warm-up (%s) must be before the end time (%s)."
              .formatted(Numbers.exact(warmup), Numbers.exact(end)));
    }
    return warmup;
  }
}
