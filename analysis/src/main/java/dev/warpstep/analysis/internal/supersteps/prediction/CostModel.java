package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.analysis.internal.supersteps.counting.Counts;

/** Valiant's cost of a superstep, work + g·h + l, summed over the counted supersteps. */
record CostModel(BspMachine machine) {
  /** A premature event is run, undone and cancelled, and often takes others with it. */
  private static final double PREMATURE_COST = 2;

  double syncSeconds(Counts counts, WorkCost work) {
    return seconds(counts, counts.sync(), 2 * counts.sync().supersteps(), 1, work);
  }

  double asyncSeconds(Counts counts, WorkCost work) {
    double waste = PREMATURE_COST * counts.prematureEvents() / Math.max(1, counts.events());
    return seconds(counts, counts.async(), counts.async().supersteps(), 1 + waste, work);
  }

  private double seconds(
      Counts counts, Counts.Approach approach, long barriers, double repetition, WorkCost work) {
    double events = work.eventSeconds() * approach.busiestEvents();
    int peers = counts.machine().peers();
    double supersteps = (double) Math.max(1, approach.supersteps());
    double transfers =
        machine.gap() * approach.busiestMessages() * counts.eventWords()
            + supersteps * machine.parcels(peers, approach.busiestMessages() / supersteps);
    return work.startSeconds()
        + repetition * (events + transfers)
        + barriers * machine.barrier(peers);
  }
}
