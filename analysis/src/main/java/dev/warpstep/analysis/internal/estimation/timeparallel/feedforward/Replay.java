package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.VisitedStation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates single batches of a feed-forward network from what is known of their starts. */
final class Replay {
  private final Experiment experiment;
  private final Algorithm algorithm;
  private final List<Starts> starts;
  private final Topology network;
  private final BatchPlan timeline;
  private final int[] levels;

  Replay(Experiment experiment, Algorithm algorithm, List<Starts> starts) {
    this.experiment = experiment;
    this.algorithm = algorithm;
    this.starts = starts;
    network = experiment.network();
    timeline = new BatchPlan(experiment);
    levels = network.levels().orElseThrow();
  }

  /** Returns the size and the sum of one block of times, for each source that has memory. */
  double[][] sumArrivals(int block) {
    double[][] sums = new double[network.size()][0];
    for (int source : network.select(VisitedStation::remembersArrivals)) {
      DoubleSupplier gaps = timeline.times(source, block);
      long size = timeline.blockSize(source);
      double total = 0;
      for (long drawn = 0; drawn < size; drawn++) {
        total += gaps.getAsDouble();
      }
      sums[source] = new double[] {(double) size, total};
    }
    return sums;
  }

  /** Feeds the queues of one level with their arrivals, and returns their summaries. */
  double[][] probe(Pass.Goal goal, int level, int batch) {
    Node[] nodes =
        nodes(
            site -> {
              if (levels[site] < level) {
                return known(site, batch);
              }
              return levels[site] == level
                  ? probe(goal, network.site(site), site, batch)
                  : new Node();
            });
    run(nodes, level, batch);
    return Arrays.stream(nodes).map(Node::summary).toArray(double[][]::new);
  }

  private Node probe(Pass.Goal goal, VisitedStation site, int number, int batch) {
    if (goal == Pass.Goal.WORK && site.serves()) {
      return new WorkProbe(timeline.times(number, batch));
    }
    if (!site.drops()) {
      return new Node();
    }
    BoundedLossQueue queue = shadowed(number, batch);
    return goal == Pass.Goal.LENGTHS
        ? queue
        : new CandidateProbe(queue, site.capacity(), constantService(number));
  }

  double[][] measure(int batch) {
    return run(nodes(site -> known(site, batch)), Integer.MAX_VALUE, batch);
  }

  /**
   * Returns the meters of one batch after another, with the variates that they have in parallel.
   */
  double[][] measureInSequence() {
    List<Deque<Double>> departures =
        Stream.<Deque<Double>>generate(ArrayDeque::new).limit(network.size()).toList();
    List<double[]> meters = new ArrayList<>();
    for (int batch = 0; batch < experiment.batches(); batch++) {
      Collections.addAll(meters, measureExactly(batch, departures));
    }
    return meters.toArray(double[][]::new);
  }

  private double[][] measureExactly(int batch, List<Deque<Double>> departures) {
    Node[] nodes = new Node[network.size()];
    for (int number = 0; number < nodes.length; number++) {
      VisitedStation site = network.site(number);
      nodes[number] =
          site.serves()
              ? new ExactQueue(
                  site.capacity(), timeline.times(number, batch), departures.get(number))
              : known(number, batch);
    }
    return run(nodes, Integer.MAX_VALUE, batch);
  }

  private Node known(int number, int batch) {
    VisitedStation site = network.site(number);
    double start = timeline.start(batch);
    if (site.remembersArrivals()) {
      return SourceNode.at(Cursor.reaching(timeline, number, starts.get(number), start));
    } else if (site.isSource()) {
      return SourceNode.afresh(start, timeline.times(number, batch));
    } else if (site.drops() && algorithm == Algorithm.GD1K) {
      double lastDeparture = starts.get(number).lastDeparture[batch];
      return ExactQueue.constant(site.capacity(), constantService(number), start, lastDeparture);
    }
    return site.serves() ? shadowed(number, batch) : new Node();
  }

  private BoundedLossQueue shadowed(int number, int batch) {
    return new BoundedLossQueue(timeline, number, network.site(number), starts.get(number), batch);
  }

  private double constantService(int number) {
    return timeline.times(number, 0).getAsDouble();
  }

  private Node[] nodes(IntFunction<Node> node) {
    return IntStream.range(0, network.size()).mapToObj(node).toArray(Node[]::new);
  }

  private double[][] run(Node[] nodes, int lastLevel, int batch) {
    double end = timeline.start(batch + 1);
    double measuredFrom = Math.max(timeline.start(batch), Math.min(experiment.run().warmup(), end));
    return new JobFlow(experiment, nodes, levels, lastLevel, batch).run(measuredFrom, end);
  }
}
