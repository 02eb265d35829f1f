package dev.warpstep.internal.kernel.placement;

import dev.warpstep.internal.model.declaration.Links;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An undirected graph with weighted nodes and edges, in compressed rows. */
final class Graph {
  private final double[] nodeWeights;
  private final int[] firstEdges;
  private final int[] neighbours;
  private final double[] edgeWeights;

  /** A source of edges that can be walked twice. An edge may repeat or be a loop. */
  interface Edges {
    void forEach(EdgeVisitor visitor);
  }

  interface EdgeVisitor {
    void visit(int one, int other, double weight);
  }

  Graph(double[] nodeWeights, Edges edges) {
    this.nodeWeights = nodeWeights;
    int[] ends = new int[size() + 1];
    edges.forEach(
        (one, other, weight) -> {
          ends[one + 1]++;
          ends[other + 1]++;
        });
    Arrays.parallelPrefix(ends, Integer::sum);
    neighbours = new int[ends[size()]];
    edgeWeights = new double[neighbours.length];
    edges.forEach(
        (one, other, weight) -> {
          put(ends[one]++, other, weight);
          put(ends[other]++, one, weight);
        });
    firstEdges = mergeRepeats(ends);
  }

  private Graph(double[] nodeWeights, Graph edges) {
    this.nodeWeights = nodeWeights;
    firstEdges = edges.firstEdges;
    neighbours = edges.neighbours;
    edgeWeights = edges.edgeWeights;
  }

  /** Links each node to the next. */
  static Graph chain(int nodes) {
    return new Graph(
        new double[nodes],
        visitor -> IntStream.range(1, nodes).forEach(node -> visitor.visit(node - 1, node, 1)));
  }

  /** Weighs an LP by the traffic that it receives, and by a little for being there at all. */
  static Graph of(int lps, Links links) {
    double[] loads = new double[lps];
    for (int link = 0; link < links.size(); link++) {
      loads[links.target(link)] += links.weight(link);
    }
    double mean = Arrays.stream(loads).sum() / lps;
    Arrays.setAll(loads, lp -> mean > 0 ? loads[lp] / mean + 0.25 : 1);
    return new Graph(
        loads,
        visitor -> {
          for (int link = 0; link < links.size(); link++) {
            visitor.visit(links.source(link), links.target(link), links.weight(link));
          }
        });
  }

  Graph withNodeWeights(double[] weights) {
    return new Graph(weights, this);
  }

  /** Returns by how much the cut shrinks if a node moves to another group. */
  double pull(int node, int[] groupOf, int group) {
    double gain = 0;
    for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      int other = groupOf[neighbours[edge]];
      gain += other == group ? edgeWeights[edge] : other == groupOf[node] ? -edgeWeights[edge] : 0;
    }
    return gain;
  }

  int size() {
    return nodeWeights.length;
  }

  double weightOf(int node) {
    return nodeWeights[node];
  }

  double totalWeight() {
    return Arrays.stream(nodeWeights).sum();
  }

  /** Visits the edges of a node, with the node first. */
  void forEdgesOf(int node, EdgeVisitor visitor) {
    for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      visitor.visit(node, neighbours[edge], edgeWeights[edge]);
    }
  }

  /** Returns the neighbour with the heaviest edge among those allowed, or -1. */
  int closest(int node, IntPredicate allowed) {
    int best = -1;
    for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
      if ((best < 0 || edgeWeights[edge] > edgeWeights[best]) && allowed.test(neighbours[edge])) {
        best = edge;
      }
    }
    return best < 0 ? -1 : neighbours[best];
  }

  /** Returns the weight of the edges whose ends lie in different groups. */
  double cut(int[] groupOf) {
    double twice = 0;
    for (int node = 0; node < size(); node++) {
      for (int edge = firstEdges[node]; edge < firstEdges[node + 1]; edge++) {
        twice += groupOf[node] == groupOf[neighbours[edge]] ? 0 : edgeWeights[edge];
      }
    }
    return twice / 2;
  }

  double[] weightsOfGroups(int[] groupOf, int groups) {
    double[] weights = new double[groups];
    for (int node = 0; node < size(); node++) {
      weights[groupOf[node]] += nodeWeights[node];
    }
    return weights;
  }

  /** Returns the graph whose nodes are groups of this one's. */
  Graph contracted(int[] groupOf, int groups) {
    return new Graph(
        weightsOfGroups(groupOf, groups),
        visitor -> {
          EdgeVisitor once =
              (one, other, weight) -> {
                if (groupOf[one] < groupOf[other]) {
                  visitor.visit(groupOf[one], groupOf[other], weight);
                }
              };
          IntStream.range(0, size()).forEach(node -> forEdgesOf(node, once));
        });
  }

  private void put(int edge, int neighbour, double weight) {
    neighbours[edge] = neighbour;
    edgeWeights[edge] = weight;
  }

  /** Closes up the rows, which end where given, without loops and with repeated edges summed. */
  private int[] mergeRepeats(int[] ends) {
    int[] firsts = new int[size() + 1];
    int[] edgeTo = new int[size()];
    Arrays.fill(edgeTo, -1);
    int kept = 0;
    int edge = 0;
    for (int node = 0; node < size(); node++) {
      for (; edge < ends[node]; edge++) {
        int neighbour = neighbours[edge];
        if (edgeTo[neighbour] >= firsts[node]) {
          edgeWeights[edgeTo[neighbour]] += edgeWeights[edge];
        } else if (neighbour != node) {
          edgeTo[neighbour] = kept;
          put(kept++, neighbour, edgeWeights[edge]);
        }
      }
      firsts[node + 1] = kept;
    }
    return firsts;
  }
}
