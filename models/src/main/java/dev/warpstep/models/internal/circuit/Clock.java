package dev.warpstep.models.internal.circuit;

import dev.warpstep.InvalidInputException;

/**
 * The times of the cycles. Signals are sampled shortly before a cycle ends, so that its response
 * can travel with a positive delay and still be reported within the cycle.
 */
final class Clock {
  /** How long before the end of a cycle its signals are sampled. */
  static final int SETUP_TIME = 2;

  /** How long a sample travels to its collector. */
  static final int REPORT_DELAY = 1;

  /** The priority of an event that must follow the changes of its time. */
  static final int AFTER_CHANGES = 1;

  private static final double LATEST_EXACT_TIME = 0x1p53;

  private final long period;

  Clock(long period, int cycles) {
    if ((double) period * cycles >= LATEST_EXACT_TIME) {
      throw new InvalidInputException(
          cycles + " cycles of period " + period + " last too long to keep time exactly.");
    }
    this.period = period;
  }

  double start(long cycle) {
    return (double) (cycle * period);
  }

  double sampleTime(long cycle) {
    return start(cycle + 1) - SETUP_TIME;
  }

  double reportTime(long cycle) {
    return sampleTime(cycle) + REPORT_DELAY;
  }

  long cycleAt(double time) {
    return (long) time / period;
  }

  /** Returns the first time of sampling that is not before the given time. */
  double nextSampleTime(double time) {
    return sampleTime(cycleAt(time + SETUP_TIME - 1));
  }
}
