package dev.warpstep.internal.kernel.placement;

import dev.warpstep.internal.model.random.SplitMixStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * Cuts a graph into parts of equal weight with few edges between them, by the multilevel method
 * (Karypis and Kumar, 1998): merge neighbours until the graph is small, grow the parts there, and
 * improve their borders at each level on the way back. It is deterministic, since every task of a
 * cluster computes the partition for itself.
 */
final class GraphPartitioner {
  private static final int COARSEST_NODES_PER_PART = 24;
  private static final int TRIES = 8;

  private final int parts;
  private final SplitMixStream random = new SplitMixStream();

  GraphPartitioner(int parts) {
    this.parts = parts;
  }

  /** Returns the part of each node. */
  int[] partition(Graph graph) {
    if (graph.size() > COARSEST_NODES_PER_PART * parts) {
      int[] pairOf = new int[graph.size()];
      int pairs = match(graph, pairOf);
      if (pairs < 0.9 * graph.size()) {
        int[] partOfPair = partition(graph.contracted(pairOf, pairs));
        return new BorderRefinement(
                graph, Arrays.stream(pairOf).map(pair -> partOfPair[pair]).toArray(), parts)
            .improved();
      }
    }
    return IntStream.range(0, TRIES)
        .mapToObj(unused -> new BorderRefinement(graph, grow(graph), parts).improved())
        .min(Comparator.comparingDouble(graph::cut))
        .orElseThrow();
  }

  /** Pairs nodes along heavy edges, and those left over with each other. Returns the count. */
  private int match(Graph graph, int[] pairOf) {
    double heaviest = 2 * graph.totalWeight() / (COARSEST_NODES_PER_PART * parts);
    Arrays.fill(pairOf, -1);
    int pairs = 0;
    // Leftovers pair up by a neighbour that they share, as the leaves of a star do.
    int[] waitingAt = new int[graph.size() + 1];
    Arrays.fill(waitingAt, -1);
    for (int node : shuffledNodes(graph)) {
      if (pairOf[node] >= 0) {
        continue;
      }
      double room = heaviest - graph.weightOf(node);
      int partner =
          graph.closest(node, other -> pairOf[other] < 0 && graph.weightOf(other) <= room);
      if (partner >= 0) {
        pairOf[partner] = pairs;
        pairOf[node] = pairs++;
        continue;
      }
      int hub = 1 + graph.closest(node, other -> true);
      int waiting = waitingAt[hub];
      boolean joins = waiting >= 0 && graph.weightOf(waiting) <= room;
      pairOf[node] = joins ? pairOf[waiting] : pairs++;
      waitingAt[hub] = joins ? -1 : node;
    }
    return pairs;
  }

  private record Candidate(int node, double attraction) {}

  /** Grows one part after another, each time by the node that is most strongly tied to it. */
  private int[] grow(Graph graph) {
    int[] partOf = new int[graph.size()];
    Arrays.fill(partOf, -1);
    int[] seeds = shuffledNodes(graph);
    double share = graph.totalWeight() / parts;
    double placed = 0;
    int nextSeed = 0;
    int part = 0;
    Map<Integer, Double> attraction = new HashMap<>();
    PriorityQueue<Candidate> frontier =
        new PriorityQueue<>(
            Comparator.comparingDouble(Candidate::attraction)
                .reversed()
                .thenComparingInt(Candidate::node));
    while (nextSeed < seeds.length) {
      int node = frontier.isEmpty() ? seeds[nextSeed++] : frontier.remove().node();
      if (partOf[node] >= 0) {
        continue;
      }
      if (placed + graph.weightOf(node) / 2 > share * (part + 1) && part < parts - 1) {
        part++;
        frontier.clear();
        attraction.clear();
      }
      partOf[node] = part;
      placed += graph.weightOf(node);
      graph.forEdgesOf(
          node,
          (self, other, weight) ->
              frontier.add(new Candidate(other, attraction.merge(other, weight, Double::sum))));
    }
    return partOf;
  }

  private int[] shuffledNodes(Graph graph) {
    return ArraySampler.shuffle(random::nextLong, IntStream.range(0, graph.size()).toArray());
  }
}
