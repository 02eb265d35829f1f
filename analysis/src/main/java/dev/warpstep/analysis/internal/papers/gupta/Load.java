package dev.warpstep.analysis.internal.papers.gupta;

/**
 * PHOLD with one LP on each processor.
 *
 * @param processors the paper's n
 * @param population the paper's m: the messages in circulation
 */
record Load(int processors, int population) {
  double density() {
    return (double) population / processors;
  }

  /** Equation (25): the chance that none of the messages is at a given processor. */
  double idleShare() {
    return Math.pow(1 - 1.0 / processors, population);
  }
}
