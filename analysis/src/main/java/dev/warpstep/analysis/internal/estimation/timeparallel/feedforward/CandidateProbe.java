package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;

/**
 * Runs a batch of a loss queue with constant service from both starts that Wang's lemma 5 leaves
 * open: GG1K's length, and one more. Either has GG1K's time to the next departure.
 */
final class CandidateProbe extends Node {
  private final double service;
  private final double mostWait;
  private final double[] first = new double[2];
  private final double[] last;

  CandidateProbe(BoundedLossQueue guide, int capacity, double service) {
    this.service = service;
    mostWait = (capacity - 1) * service;
    for (int extra = 0; extra < first.length; extra++) {
      long jobs = Math.min(capacity, guide.jobs() + extra);
      first[extra] =
          guide.next == NEVER
              ? Double.NEGATIVE_INFINITY
              : guide.next + (double) (jobs - 1) * service;
    }
    last = first.clone();
  }

  /** Starts the next batch where the candidate ends that began nearest to this batch's start. */
  static void carry(Starts starts, int batch, double[] summary) {
    boolean longer = starts.lastDeparture[batch] > (summary[0] + summary[1]) / 2;
    starts.lastDeparture[batch + 1] = longer ? summary[3] : summary[2];
  }

  @Override
  public boolean arrive(double now) {
    for (int candidate = 0; candidate < last.length; candidate++) {
      if (last[candidate] - now <= mostWait) {
        last[candidate] = Math.max(last[candidate], now) + service;
      }
    }
    return true;
  }

  @Override
  public double[] summary() {
    return new double[] {first[0], first[1], last[0], last[1]};
  }
}
