package dev.warpstep.models.internal.petri;

import java.util.Arrays;

/** When an enabled transition fires. */
public final class Timing {
  private enum Kind {
    IMMEDIATE,
    EXPONENTIAL,
    GIVEN
  }

  private final Kind kind;
  private final double rate;
  private final int priority;
  private final double[] delays;
  private final boolean infiniteServer;

  private Timing(Kind kind, double rate, int priority, double[] delays, boolean infiniteServer) {
    this.kind = kind;
    this.rate = rate;
    this.priority = priority;
    this.delays = delays;
    this.infiniteServer = infiniteServer;
  }

  public static Timing immediate(double weight, int priority) {
    return new Timing(Kind.IMMEDIATE, weight, priority, new double[0], false);
  }

  public static Timing exponential(double rate, boolean infiniteServer) {
    return new Timing(Kind.EXPONENTIAL, rate, 0, new double[] {1 / rate}, infiniteServer);
  }

  /** Returns a timing that takes the delays in turn, over and over. */
  public static Timing given(double[] delays, boolean infiniteServer) {
    return new Timing(Kind.GIVEN, 0, 0, delays, infiniteServer);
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

  double givenDelay(long turn) {
    return delays[(int) (turn % delays.length)];
  }

  double meanDelay() {
    return Arrays.stream(delays).average().orElse(0);
  }
}
