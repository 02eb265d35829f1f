package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.clock.ClockCheck;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * A closed network of single FCFS servers. What the queue lengths leave open is made up at the
 * start: the jobs stand in a random order, and every service has only just begun.
 */
final class JobWalk extends Walk {
  private final List<Deque<Double>> lines = new ArrayList<>();
  private final Sampler[] services;
  private final double[] departures;
  private final ClockCheck clock;

  JobWalk(Topology network, int[] jobs, double[] lengths, RandomStream random) {
    super(network, jobs, random);
    services = network.samplers();
    clock = new ClockCheck(jobs.length, site -> List.of(network.site(site).timeScale()));
    departures = new double[jobs.length];
    double[] unplaced = lengths.clone();
    int left = unplaced.length;
    for (int site = 0; site < jobs.length; site++) {
      Deque<Double> line = new ArrayDeque<>();
      while (line.size() < jobs[site]) {
        int pick = random.nextInt(left);
        line.addLast(unplaced[pick]);
        unplaced[pick] = unplaced[--left];
      }
      lines.add(line);
      serve(site);
    }
  }

  /** Draws the length of each job, which depends on the seed alone. */
  static double[] lengths(Experiment experiment) {
    Topology network = experiment.network();
    Sampler length = Sampler.of(network.jobClass().length());
    RandomStream random = experiment.stream(Experiment.Use.LENGTHS, 0, 0);
    double[] lengths = new double[Arrays.stream(network.initialJobs()).sum()];
    Arrays.setAll(lengths, job -> length.draw(random));
    return lengths;
  }

  @Override
  void step() {
    int from = 0;
    for (int site = 1; site < departures.length; site++) {
      from = departures[site] < departures[from] ? site : from;
    }
    int to = move(Math.max(0, departures[from] - time()), from);
    clock.check(from, time());
    Double length = lines.get(from).removeFirst();
    serve(from);
    lines.get(to).addLast(length);
    if (lines.get(to).size() == 1) {
      serve(to);
    }
  }

  private void serve(int site) {
    Deque<Double> line = lines.get(site);
    departures[site] =
        line.isEmpty() ? Node.NEVER : time() + line.getFirst() * services[site].draw(random);
  }
}
