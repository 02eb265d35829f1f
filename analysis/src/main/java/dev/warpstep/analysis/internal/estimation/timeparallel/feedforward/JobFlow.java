package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.StationSums;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.queueing.routing.Choice;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Moves jobs between the nodes of a feed-forward network through one batch. */
final class JobFlow {
  private final Topology network;
  private final Node[] nodes;
  private final Choice[] choices;
  private final RandomStream[] routes;
  private final boolean[] sends;
  private final PriorityQueue<Integer> due;
  private final double[] meteredUntil;
  private StationSums[] meters;

  /**
   * Starts a batch.
   *
   * @param levels the level of each site
   * @param lastLevel the first level whose jobs go no further
   */
  JobFlow(Experiment experiment, Node[] nodes, int[] levels, int lastLevel, int batch) {
    network = experiment.network();
    this.nodes = nodes;
    choices = network.choices();
    routes = new RandomStream[nodes.length];
    sends = new boolean[nodes.length];
    // The later level goes first, so a departure makes room for an arrival at the same time.
    due =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(site -> nodes[site].next)
                .thenComparingInt(site -> -levels[site]));
    for (int site = 0; site < nodes.length; site++) {
      routes[site] = experiment.stream(Experiment.Use.ROUTES, site, batch);
      sends[site] = levels[site] < lastLevel;
      schedule(site);
    }
    meteredUntil = new double[nodes.length];
    meters = StationSums.array(nodes.length);
  }

  /** Handles the events before the end, and returns each site's meter from the given time on. */
  double[][] run(double measuredFrom, double end) {
    advance(measuredFrom);
    meters = StationSums.array(nodes.length);
    advance(end);
    return Arrays.stream(meters).map(StationSums::toRow).toArray(double[][]::new);
  }

  private void advance(double end) {
    while (!due.isEmpty() && nodes[due.element()].next < end) {
      int site = due.remove();
      double now = nodes[site].next;
      meter(site, now);
      boolean leaves = nodes[site].fire();
      schedule(site);
      if (leaves) {
        meters[site].depart(1);
        if (sends[site]) {
          deliver(network.site(site).targets().get(choices[site].pick(routes[site])), now);
        }
      }
    }
    for (int site = 0; site < nodes.length; site++) {
      meter(site, end);
    }
  }

  private void deliver(int site, double now) {
    meter(site, now);
    boolean idle = nodes[site].next == Node.NEVER;
    if (!nodes[site].arrive(now)) {
      meters[site].drop(1);
    } else if (network.site(site).isSink()) {
      meters[site].depart(1);
    }
    if (idle) {
      schedule(site);
    }
  }

  private void schedule(int site) {
    if (nodes[site].next < Node.NEVER) {
      due.add(site);
    }
  }

  private void meter(int site, double now) {
    meters[site].hold(network.site(site), nodes[site].jobs(), now - meteredUntil[site]);
    meteredUntil[site] = now;
  }
}
