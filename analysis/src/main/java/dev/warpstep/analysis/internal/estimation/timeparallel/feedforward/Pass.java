package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.RowWork;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One pass over the batches of a feed-forward network. A batch replays the levels whose starts are
 * known, which gives the arrivals at the next level, and answers with a row for each site.
 */
public final class Pass extends RowWork {
  /** What a pass finds out. */
  enum Goal {
    /** The sums of the blocks of times of sources that have memory. */
    ARRIVALS,
    /** The summaries of a {@link WorkProbe}. */
    WORK,
    /** The summaries of a {@link BoundedLossQueue}. */
    LENGTHS,
    /** The summaries of a {@link CandidateProbe}. */
    CANDIDATES,
    /** The meters of all levels. */
    METERS,
    /** The meters of all batches in one piece, from exact queues. */
    SEQUENCE
  }

  private static final int HEADER_ROWS = 2;

  static double[][] input(
      Experiment experiment, Algorithm algorithm, Goal goal, int level, List<Starts> starts) {
    List<double[]> rows = new ArrayList<>();
    rows.add(experiment.toRow());
    rows.add(new double[] {Rows.code(algorithm), Rows.code(goal), level});
    starts.forEach(site -> rows.addAll(site.rows()));
    return rows.toArray(double[][]::new);
  }

  @Override
  public IntFunction<double[][]> plan(Simulation simulation, double[][] rows) {
    Experiment experiment = Experiment.read(simulation, rows[0]);
    int[] order = Rows.counts(rows[1]);
    List<Starts> starts =
        IntStream.range(0, experiment.network().size())
            .mapToObj(site -> new Starts(rows, HEADER_ROWS + site * Starts.ROWS))
            .toList();
    Replay replay = new Replay(experiment, Rows.constant(Algorithm.class, order[0]), starts);
    Goal goal = Rows.constant(Goal.class, order[1]);
    return switch (goal) {
      case ARRIVALS -> replay::sumArrivals;
      case METERS -> replay::measure;
      case SEQUENCE -> piece -> replay.measureInSequence();
      default -> batch -> replay.probe(goal, order[2], batch);
    };
  }
}
