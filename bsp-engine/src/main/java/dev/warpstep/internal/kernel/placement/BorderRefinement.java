package dev.warpstep.internal.kernel.placement;

import com.google.common.primitives.Doubles;
import dev.warpstep.internal.base.words.IntList;

/** Moves nodes between neighbouring parts wherever that cuts less or evens the load. */
final class BorderRefinement {
  private static final double TOLERANCE = 1.02;
  private static final int MOST_PASSES = 8;

  private final Graph graph;
  private final int[] partOf;
  private final double[] loads;
  private final double mostLoad;
  private final double[] ties;
  private final IntList tiedParts = new IntList();

  BorderRefinement(Graph graph, int[] partOf, int parts) {
    this.graph = graph;
    this.partOf = partOf;
    loads = graph.weightsOfGroups(partOf, parts);
    mostLoad = TOLERANCE * graph.totalWeight() / parts;
    ties = new double[parts];
  }

  /** Returns the part of each node, changed in place. */
  int[] improved() {
    boolean moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
      moved = false;
      for (int node = 0; node < graph.size(); node++) {
        moved |= moveIfBetter(node);
      }
    }
    return partOf;
  }

  private boolean moveIfBetter(int node) {
    graph.forEdgesOf(node, (self, neighbour, weight) -> tie(partOf[neighbour], weight));
    int from = partOf[node];
    int to = from;
    if (tiedParts.size() == 0 && loads[from] > mostLoad) {
      // A node without edges lies on no border, and may go anywhere.
      tiedParts.add(Doubles.indexOf(loads, Doubles.min(loads)));
    }
    for (int i = 0; i < tiedParts.size(); i++) {
      int part = tiedParts.get(i);
      if (part != from && isWorthMoving(node, part) && (to == from || ties[part] > ties[to])) {
        to = part;
      }
    }
    while (tiedParts.size() > 0) {
      ties[tiedParts.removeLast()] = 0;
    }
    partOf[node] = to;
    loads[from] -= graph.weightOf(node);
    loads[to] += graph.weightOf(node);
    return to != from;
  }

  private void tie(int part, double weight) {
    if (ties[part] == 0) {
      tiedParts.add(part);
    }
    ties[part] += weight;
  }

  private boolean isWorthMoving(int node, int to) {
    int from = partOf[node];
    double newLoad = loads[to] + graph.weightOf(node);
    if (loads[from] > mostLoad) {
      return newLoad < loads[from];
    }
    // A move that gains nothing is made too: such moves straighten a border for later gains.
    return newLoad <= mostLoad && ties[to] >= ties[from];
  }
}
