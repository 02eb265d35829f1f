package dev.warpstep.models.internal.clock;

import java.util.Collection;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fails a run once a part of its model acts at a time that is too late for that part's times. Until
 * any is near, an event pays one comparison.
 */
public final class ClockCheck {
  private final IntFunction<Collection<TimeScale>> scalesOfPart;
  private final double[] safeUntil;
  private final double allSafeUntil;

  public ClockCheck(int parts, IntFunction<Collection<TimeScale>> scalesOfPart) {
    this.scalesOfPart = scalesOfPart;
    safeUntil =
        IntStream.range(0, parts)
            .mapToDouble(
                part -> least(scalesOfPart.apply(part).stream().mapToDouble(TimeScale::safeUntil)))
            .toArray();
    allSafeUntil = least(DoubleStream.of(safeUntil));
  }

  private static double least(DoubleStream times) {
    return times.min().orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns a time up to which no part fails, which may be infinite. */
  public double safeUntil() {
    return allSafeUntil;
  }

  public void check(int part, double now) {
    if (now > allSafeUntil && now > safeUntil[part]) {
      scalesOfPart.apply(part).forEach(scale -> scale.requireResolvedAt(now));
    }
  }
}
