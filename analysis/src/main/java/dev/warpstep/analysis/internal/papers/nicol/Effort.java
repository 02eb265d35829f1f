package dev.warpstep.analysis.internal.papers.nicol;

import java.util.List;

/**
 * How far the study goes.
 *
 * @param lps the self-initiating model's LPs, each on a peer of its own
 * @param manyLps its LPs where Proposition 6 is tried
 * @param fanouts the values of K
 * @param cycles the length of a run at one event per superstep, in mean cycles
 * @param networkEnds the end times of the queueing networks, in ascending order
 * @param replications independent runs of each case
 */
record Effort(
    int lps,
    int manyLps,
    List<Integer> fanouts,
    int cycles,
    List<Integer> networkEnds,
    int replications) {
  static final Effort DEFAULT =
      new Effort(32, 16_384, List.of(2, 4, 8), 40, List.of(100, 1000, 10_000), 8);
  static final Effort FULL =
      new Effort(64, 65_536, List.of(2, 4, 8, 16), 80, List.of(100, 1000, 10_000, 100_000), 10);
}
