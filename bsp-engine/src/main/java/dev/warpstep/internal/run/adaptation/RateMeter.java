package dev.warpstep.internal.run.adaptation;

import java.util.Arrays;

/** Measures a run's progress in periods of wall time. */
final class RateMeter {
  private static final int REMEMBERED = 3;

  /** Events a second in the last periods, the latest first; 0 for those that have not been yet. */
  private final double[] rates = new double[REMEMBERED];

  private boolean begun;
  private boolean marked;
  private long origin;
  private double firstTime = Double.NaN;
  private double seconds;
  private double time;
  private long events;
  private double lastPeriod;
  private double timePerSecond;
  private double eventsPerTime;

  /** Forgets the rates so far. The first call also starts the clock. */
  void begin(long nanos) {
    origin = begun ? origin : nanos;
    begun = true;
    marked = false;
    Arrays.fill(rates, 0);
  }

  boolean hasBegun() {
    return begun;
  }

  /** Ends the period if it has lasted so many seconds, and returns whether it has. */
  boolean measure(long nanos, double period, double newTime, long newEvents) {
    double elapsed = secondsAt(nanos) - seconds;
    if (marked && elapsed < period) {
      return false;
    }
    boolean ended = marked;
    if (ended) {
      System.arraycopy(rates, 0, rates, 1, REMEMBERED - 1);
      rates[0] = (newEvents - events) / elapsed;
      lastPeriod = elapsed;
      timePerSecond = (newTime - time) / elapsed;
      eventsPerTime = newTime > time ? (newEvents - events) / (newTime - time) : 0;
    }
    marked = true;
    firstTime = Double.isNaN(firstTime) ? newTime : firstTime;
    seconds += elapsed;
    time = newTime;
    events = newEvents;
    return ended;
  }

  double secondsAt(long nanos) {
    return (nanos - origin) / 1e9;
  }

  /** Returns the wall time at the end of the last period. */
  double seconds() {
    return seconds;
  }

  /** Returns GVT at the end of the last period. */
  double time() {
    return time;
  }

  double firstTime() {
    return Double.isNaN(firstTime) ? 0 : firstTime;
  }

  long events() {
    return events;
  }

  double lastPeriod() {
    return lastPeriod;
  }

  double lastRate() {
    return rates[0];
  }

  /**
   * Returns the better of the latest rate and the recent mean, since rates rise as code is
   * compiled.
   */
  double recentRate() {
    return Math.max(rates[0], Arrays.stream(rates).filter(rate -> rate > 0).average().orElse(0));
  }

  /** Returns whether the rate has not risen by more than a factor lately. */
  boolean isSteady(double factor) {
    return rates[0] <= factor * rates[REMEMBERED - 1];
  }

  double eventsPerTime() {
    return eventsPerTime;
  }

  /** Guesses the wall time left. A run that shows no end is taken to go on for as long again. */
  double secondsUntil(double end) {
    return Double.isFinite(end) && timePerSecond > 0 ? (end - time) / timePerSecond : seconds;
  }
}
