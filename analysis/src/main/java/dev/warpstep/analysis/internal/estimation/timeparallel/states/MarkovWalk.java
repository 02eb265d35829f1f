package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.model.RandomStream;

/** The Markov chain of a network with exponential times, whose whole state is its queue lengths. */
final class MarkovWalk extends Walk {
  private final double[] cumulativeRates;

  MarkovWalk(Topology network, int[] jobs, RandomStream random) {
    super(network, jobs, random);
    cumulativeRates = new double[jobs.length];
  }

  @Override
  void step() {
    double rate = 0;
    for (int site = 0; site < cumulativeRates.length; site++) {
      rate += network.site(site).rate(jobs()[site]);
      cumulativeRates[site] = rate;
    }
    double point = random.nextDouble() * rate;
    int from = 0;
    while (cumulativeRates[from] <= point) {
      from++;
    }
    move(random.exponential(1 / rate), from);
  }
}
