package dev.warpstep.internal.kernel.placement;

import com.google.common.primitives.Doubles;
import dev.warpstep.Partition;
import dev.warpstep.internal.model.declaration.Links;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Evens out measured loads by moving the borders of a placement, so that few LPs move and busy
 * links stay within a peer. A model without links is taken to link LPs of neighbouring ids.
 */
public final class LoadBalancer {
  private static final double EVEN = 1.02;
  private static final double CLOSE_ENOUGH = 0.9;

  private final Links links;
  private final Graph graph;

  /** Takes the model's links. */
  public LoadBalancer(int lps, Links links) {
    this.links = links;
    graph = links.size() > 0 ? Graph.of(lps, links) : Graph.chain(lps);
  }

  /** Returns a placement on as many peers in which each has about the same cost. */
  public Placement balanced(Placement current, double[] costOfLp) {
    Graph weighted = graph.withNodeWeights(costOfLp);
    int[] peerOfLp = IntStream.range(0, current.lps()).map(current::peerOf).toArray();
    double[] loads = weighted.weightsOfGroups(peerOfLp, current.peers());
    double mean = weighted.totalWeight() / loads.length;
    double moved = mean;
    for (int round = 0;
        round < 2 * loads.length && moved > 0 && Doubles.max(loads) > EVEN * mean;
        round++) {
      int from = Doubles.indexOf(loads, Doubles.max(loads));
      int to = Doubles.indexOf(loads, Doubles.min(loads));
      moved = shift(weighted, peerOfLp, from, to, Math.min(loads[from] - mean, mean - loads[to]));
      if (moved == 0) {
        // No LP is small enough to fill the gap exactly.
        moved = shift(weighted, peerOfLp, from, to, (loads[from] - loads[to]) / 2);
      }
      loads[from] -= moved;
      loads[to] += moved;
    }
    return Placement.of(peerOfLp, current.peers());
  }

  /**
   * Cuts the LPs into many pieces with few links between them, and deals those out. Wherever the
   * load goes next, it then falls on all peers.
   */
  public Placement scattered(int peers, int piecesPerPeer) {
    Placement pieces = Placement.of(Partition.GRAPH, graph.size(), links, peers * piecesPerPeer);
    return Placement.of(
        IntStream.range(0, graph.size()).map(lp -> pieces.peerOf(lp) % peers).toArray(), peers);
  }

  private record Candidate(int lp, double gain, int turn) {}

  /**
   * Grows one peer into another, each time by the LP whose move cuts least. Returns the cost moved.
   */
  private static double shift(Graph graph, int[] peerOfLp, int from, int to, double amount) {
    PriorityQueue<Candidate> border =
        new PriorityQueue<>(
            Comparator.comparingDouble(Candidate::gain)
                .reversed()
                .thenComparingInt(Candidate::turn));
    int[] turn = {0};
    Graph.EdgeVisitor offerNeighbour =
        (lp, neighbour, weight) -> {
          if (peerOfLp[neighbour] == from) {
            border.add(new Candidate(neighbour, graph.pull(neighbour, peerOfLp, to), turn[0]++));
          }
        };
    for (int lp = 0; lp < graph.size(); lp++) {
      if (peerOfLp[lp] == to) {
        graph.forEdgesOf(lp, offerNeighbour);
      }
    }
    double moved = 0;
    int nextSeed = 0;
    while (moved < amount && (!border.isEmpty() || nextSeed < graph.size())) {
      int lp = border.isEmpty() ? nextSeed++ : border.remove().lp();
      // An LP that would overshoot by more than is missing stays.
      if (peerOfLp[lp] == from && graph.weightOf(lp) < 2 * (amount - moved)) {
        peerOfLp[lp] = to;
        moved += graph.weightOf(lp);
        graph.forEdgesOf(lp, offerNeighbour);
      } else if (peerOfLp[lp] == from && moved > CLOSE_ENOUGH * amount) {
        break;
      }
    }
    return moved;
  }
}
