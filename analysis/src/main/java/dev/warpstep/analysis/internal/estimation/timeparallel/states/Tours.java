package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.RowWork;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The batches of state matching. Each leaves the state, and ends at the first return to it after
 * the batch's share of the run.
 */
public final class Tours extends RowWork {
  private static final long LEAST_PATIENCE = 1_000_000;

  @Override
  public IntFunction<double[][]> plan(Simulation simulation, double[][] rows) {
    Walks walks = Walks.read(simulation, rows);
    IntFunction<Walk> starter = walks.starter(Experiment.Use.TIMES);
    return piece -> batch(walks.experiment(), starter.apply(piece));
  }

  /** Returns the meters and then the number of arrivals, or nothing if the state stays away. */
  private static double[][] batch(Experiment experiment, Walk walk) {
    int[] state = walk.jobs().clone();
    boolean byTime = experiment.arrivals() == 0;
    double length =
        byTime ? experiment.run().end() - experiment.run().warmup() : experiment.arrivals();
    double share = length / experiment.batches();
    long patience = LEAST_PATIENCE;
    while ((byTime ? walk.time() : (double) walk.arrivals()) < share) {
      walk.step();
      patience++;
    }
    while (!Arrays.equals(walk.jobs(), state)) {
      if (patience-- == 0) {
        return new double[0][];
      }
      walk.step();
    }
    return Stream.concat(walk.meters(), Stream.of(new double[] {(double) walk.arrivals()}))
        .toArray(double[][]::new);
  }
}
