package dev.warpstep.analysis.internal.papers.marin;

import java.util.List;

/**
 * How far the study goes.
 *
 * @param peers the numbers of peers to count for
 * @param densities the hold model's events per LP
 * @param mostServers the size of the largest closed network
 * @param mostEnginePeers the size of the largest real job
 * @param replications independent runs of each counted case
 * @param length a factor on every run's length
 */
record Scale(
    List<Integer> peers,
    List<Integer> densities,
    int mostServers,
    int mostEnginePeers,
    int replications,
    double length) {
  static final Scale DEFAULT =
      new Scale(List.of(2, 4, 16, 64, 256, 1024), List.of(1, 8, 16, 64), 4096, 64, 5, 1);
  static final Scale FULL =
      new Scale(
          List.of(2, 4, 8, 16, 32, 64, 128, 256, 512, 1024),
          List.of(1, 8, 16, 32, 64, 128),
          16_384,
          64,
          10,
          2);

  /** The values of D_lp in Figure 2. */
  static final List<Integer> LPS_PER_PEER = List.of(1, 4, 16);

  /** The value of D in Figure 2, and wherever else it is not varied. */
  static final int DENSITY = 8;

  /** The paper's formulas are asymptotic, so they are tried from this many peers on. */
  static final int MANY_PEERS = 16;

  /** Returns the numbers of peers on which the engines themselves run. */
  List<Integer> enginePeers() {
    return peers.stream().filter(count -> count <= mostEnginePeers).toList();
  }
}
