package dev.warpstep.models.internal.clock;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.ClockResolution;
import java.util.Optional;

/**
 * The size of a time that a metric measures, and that the clock must therefore resolve. It goes by
 * the distribution, so a rare tiny draw is no fault.
 *
 * @param what such as "its service time"
 */
public record TimeScale(String what, double size, boolean isFixed) {
  /** Takes a time's mean, which may be infinite, and a time that no draw is below. */
  public static TimeScale of(String what, double mean, double least) {
    return new TimeScale(what, Double.isFinite(mean) ? mean : least, mean == least);
  }

  /** Returns a time up to which the clock surely resolves it. */
  double safeUntil() {
    return size == 0 ? Double.POSITIVE_INFINITY : size / ClockResolution.SAFE_SHARE;
  }

  /** Fails the run if the clock no longer resolves it. */
  public void requireResolvedAt(double now) {
    if (now > safeUntil()) {
      Optional<String> fault = fault(Math.ulp(now), (now + size) - now);
      if (fault.isPresent()) {
        throw new SimulationException(fault.get() + ".");
      }
    }
  }

  /** Says what is wrong, if anything, with a clock that has a step and rounds the size so. */
  public Optional<String> fault(double step, double rounded) {
    boolean wrong =
        isFixed ? ClockResolution.distortsFixed(size, rounded) : ClockResolution.blurs(size, step);
    return wrong && size > 0
        ? Optional.of(ClockResolution.explain(what, size, step))
        : Optional.empty();
  }
}
