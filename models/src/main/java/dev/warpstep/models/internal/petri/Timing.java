package dev.warpstep.models.internal.petri;

import dev.warpstep.model.RandomStream;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** When an enabled transition fires. */
public final class Timing {
  private enum Kind {
    IMMEDIATE,
    EXPONENTIAL,
    GIVEN,
    DRAWN
  }

  private final Kind kind;
  private final double rate;
  private final int priority;
  private final double[] delays;
  private final boolean infiniteServer;
  private final @Nullable RandomDelay drawn;

  private Timing(
      Kind kind,
      double rate,
      int priority,
      double[] delays,
      boolean infiniteServer,
      @Nullable RandomDelay drawn) {
    this.drawn = drawn;
    this.kind = kind;
    this.rate = rate;
    this.priority = priority;
    this.delays = delays;
    this.infiniteServer = infiniteServer;
  }

  public static Timing immediate(double weight, int priority) {
    return new Timing(Kind.IMMEDIATE, weight, priority, new double[0], false, null);
  }

  public static Timing exponential(double rate, boolean infiniteServer) {
    return new Timing(Kind.EXPONENTIAL, rate, 0, new double[] {1 / rate}, infiniteServer, null);
  }

  /** Returns a timing that takes the delays in turn, over and over. */
  public static Timing given(double[] delays, boolean infiniteServer) {
    return new Timing(Kind.GIVEN, 0, 0, delays, infiniteServer, null);
  }

  /** Returns a timing that draws a delay at each enabling. */
  public static Timing drawn(RandomDelay delay) {
    return new Timing(Kind.DRAWN, 0, 0, new double[] {delay.typical()}, false, delay);
  }

  /** Returns a uniform delay. One that is always 0 is immediate, with the lowest priority. */
  public static Timing between(double least, double most) {
    if (most > least) {
      return drawn(RandomDelay.uniform(least, most));
    }
    return most == 0 ? immediate(1, 0) : given(new double[] {most}, false);
  }

  boolean isImmediate() {
    return kind == Kind.IMMEDIATE;
  }

  boolean isExponential() {
    return kind == Kind.EXPONENTIAL;
  }

  public boolean hasInfiniteServers() {
    return infiniteServer;
  }

  /** Returns the rate of an exponential transition, or the weight of an immediate one. */
  double rate() {
    return rate;
  }

  int priority() {
    return priority;
  }

  double delay(long turn, RandomStream random) {
    return drawn != null
        ? drawn.sampler().applyAsDouble(random)
        : delays[(int) (turn % delays.length)];
  }

  /** Returns the delays that it takes in turn, if it is not random. */
  DoubleStream fixedDelays() {
    return kind == Kind.GIVEN ? Arrays.stream(delays) : DoubleStream.empty();
  }

  double meanDelay() {
    return Arrays.stream(delays).average().orElse(0);
  }
}
