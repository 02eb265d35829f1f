package dev.warpstep.internal.protocol;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.Links;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The least delays between the peers, as one of them sees them. They follow from the model's links;
 * without any, every peer can reach every other within the model's lookahead.
 */
final class PeerGraph {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private record Reached(int peer, double distance) {}

  private final int self;
  private final double[] inputs;
  private final double[] outputs;
  private final double[] distances;
  private final int[] predecessors;
  private final double longestLink;

  PeerGraph(Definition model, Placement placement, int self, int peers) {
    this.self = self;
    boolean linked = model.links().size() > 0;
    inputs = filled(peers, linked ? NEVER : model.lookahead().constant());
    outputs = inputs.clone();
    inputs[self] = NEVER;
    outputs[self] = NEVER;
    distances = filled(peers, NEVER);
    predecessors = new int[peers];
    Table<Integer, Integer, Double> links = leastDelays(model, placement);
    links.column(self).forEach((source, delay) -> inputs[source] = delay);
    links.row(self).forEach((target, delay) -> outputs[target] = delay);
    longestLink = links.values().stream().filter(Double::isFinite).max(Double::compare).orElse(0.0);
    findShortestPaths(links);
  }

  /** Returns the least delay of an event from a peer to this one; infinite if there is none. */
  double inputDelay(int source) {
    return inputs[source];
  }

  double outputDelay(int destination) {
    return outputs[destination];
  }

  /** Returns the least delay along any links to a peer, or round a cycle back to this one. */
  double distanceTo(int peer) {
    return distances[peer];
  }

  /** Returns the greatest of the least delays between two linked peers; 0 without links. */
  double longestLink() {
    return longestLink;
  }

  /**
   * Returns the peers on the cycle of least delay, with this one last; none if there is no cycle.
   */
  List<Integer> shortestCycle() {
    Deque<Integer> route = new ArrayDeque<>();
    if (distances[self] < NEVER) {
      int peer = self;
      do {
        route.addFirst(peer);
        peer = predecessors[peer];
      } while (peer != self);
    }
    return List.copyOf(route);
  }

  private static Table<Integer, Integer, Double> leastDelays(
      Definition model, Placement placement) {
    Table<Integer, Integer, Double> least = HashBasedTable.create();
    Links links = model.links();
    for (int link = 0; link < links.size(); link++) {
      int source = placement.peerOf(links.source(link));
      int target = placement.peerOf(links.target(link));
      if (source != target) {
        least.row(source).merge(target, model.lookahead().on(links, link), Math::min);
      }
    }
    return least;
  }

  /** Dijkstra's algorithm, in which this peer counts as reached only by a way back. */
  private void findShortestPaths(Table<Integer, Integer, Double> links) {
    Queue<Reached> frontier = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
    frontier.add(new Reached(self, 0));
    while (!frontier.isEmpty()) {
      Reached from = frontier.remove();
      links
          .row(from.peer())
          .forEach(
              (peer, delay) -> {
                if (from.distance() + delay < distances[peer]) {
                  distances[peer] = from.distance() + delay;
                  predecessors[peer] = from.peer();
                  frontier.add(new Reached(peer, distances[peer]));
                }
              });
    }
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
