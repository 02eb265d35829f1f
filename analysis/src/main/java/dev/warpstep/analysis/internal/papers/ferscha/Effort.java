package dev.warpstep.analysis.internal.papers.ferscha;

/**
 * How far the study goes.
 *
 * @param rounds the replications of each variant
 * @param length a factor on every run's length
 */
record Effort(int rounds, double length) {
  static final Effort DEFAULT = new Effort(6, 1);
  static final Effort FULL = new Effort(10, 2);
}
