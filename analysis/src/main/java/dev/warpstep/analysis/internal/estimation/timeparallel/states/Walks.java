package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Rows;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import java.util.function.IntFunction;

/** The walks of one job of state matching, which all start from the same numbers of jobs. */
final class Walks {
  private final Experiment experiment;
  private final Algorithm algorithm;
  private final int[] jobs;

  Walks(Experiment experiment, Algorithm algorithm, int[] jobs) {
    this.experiment = experiment;
    this.algorithm = algorithm;
    this.jobs = jobs;
  }

  /** Reads on a peer what {@link #toRows} wrote. */
  static Walks read(Simulation simulation, double[][] rows) {
    return new Walks(
        Experiment.read(simulation, rows[0]),
        Rows.constant(Algorithm.class, rows[1][0]),
        Rows.counts(rows[2]));
  }

  double[][] toRows() {
    return new double[][] {experiment.toRow(), {Rows.code(algorithm)}, Rows.of(jobs)};
  }

  Experiment experiment() {
    return experiment;
  }

  /** Returns the way to start the walk of each piece, on its own random stream. */
  IntFunction<Walk> starter(Experiment.Use use) {
    Topology network = experiment.network();
    if (algorithm == Algorithm.RECURRENT_STATE) {
      return piece -> new MarkovWalk(network, jobs, experiment.stream(use, 0, piece));
    }
    double[] lengths = JobWalk.lengths(experiment);
    return piece -> new JobWalk(network, jobs, lengths, experiment.stream(use, 0, piece));
  }
}
