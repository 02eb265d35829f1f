package dev.warpstep.analysis.internal.papers.ferscha;

/** Work that makes an event heavy. */
final class Arithmetic {
  private Arithmetic() {}

  /** Each round needs the one before, so that the compiler can skip none. */
  static long mix(long value, int rounds) {
    long mixed = value;
    for (int round = 0; round < rounds; round++) {
      mixed = (mixed ^ (mixed >>> 29)) * 0x9e3779b97f4a7c15L;
    }
    return mixed;
  }
}
