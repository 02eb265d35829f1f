package dev.warpstep.analysis.internal.papers;

/** Arithmetic that stands for the work of an event. No step can start before the last has ended. */
public final class Work {
  /** About 10 µs, at five cycles a step. */
  public static final int TEN_MICROSECONDS = 7000;

  private Work() {}

  /** Returns a value that the caller must keep, or the compiler may drop the work. */
  public static long perform(long seed, int steps) {
    long value = seed;
    for (int step = 0; step < steps; step++) {
      value = (value ^ (value >>> 29)) * 0x9e3779b97f4a7c15L;
    }
    return value;
  }
}
