package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.StationSums;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.queueing.routing.Choice;
import java.util.Arrays;
import java.util.stream.Stream;

/** A network that moves one job at a time, from given numbers of jobs at its sites. */
abstract class Walk {
  final Topology network;
  final RandomStream random;
  private final Choice[] choices;
  private final int[] jobs;
  private final StationSums[] meters;
  private double time;
  private long arrivals;

  Walk(Topology network, int[] jobs, RandomStream random) {
    this.network = network;
    this.random = random;
    this.jobs = jobs.clone();
    choices = network.choices();
    meters = StationSums.array(jobs.length);
  }

  /** Lets time pass up to the next move, and makes it. */
  abstract void step();

  /** Waits, then sends a job on from a site, and returns where to. */
  final int move(double wait, int from) {
    time += wait;
    for (int site = 0; site < jobs.length; site++) {
      meters[site].hold(network.site(site), jobs[site], wait);
    }
    int to = network.site(from).targets().get(choices[from].pick(random));
    network.move(jobs, from, to, meters, 1);
    if (network.isClosed() || network.site(from).isSource()) {
      arrivals++;
    }
    return to;
  }

  /** Returns the jobs at each site, which change as the walk goes on. */
  final int[] jobs() {
    return jobs;
  }

  final double time() {
    return time;
  }

  /** Returns the arrivals from outside, or in a closed network those at any station. */
  final long arrivals() {
    return arrivals;
  }

  final Stream<double[]> meters() {
    return Arrays.stream(meters).map(StationSums::toRow);
  }
}
