package dev.warpstep.analysis.internal.timeparallel;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Piecework;
import dev.warpstep.internal.bsp.Frame;
import dev.warpstep.internal.random.Hashes;
import dev.warpstep.model.RandomStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The pieces of state matching. With no state to match, a piece is a pilot that answers with the
 * queue lengths it met most often. Otherwise it is a batch that leaves the state, and ends at the
 * first return to it after the batch's share of the run.
 */
public final class Tours implements Piecework {
  private static final long LEAST_PILOT_STEPS = 10_000;
  private static final long PILOT_STEPS_PER_JOB = 50;
  private static final long MOST_PILOT_STEPS = 500_000;
  private static final long LEAST_PATIENCE = 1_000_000;

  private IntFunction<double[][]> work = piece -> new double[0][];

  static Frame input(Experiment experiment, Algorithm algorithm, int[] state) {
    return Rows.pack(experiment.toRow(), new double[] {Rows.code(algorithm)}, Rows.of(state));
  }

  @Override
  public void prepare(Simulation simulation, Frame input) {
    double[][] rows = Rows.unpack(input);
    Experiment experiment = Experiment.read(simulation, rows[0]);
    Topology network = experiment.network();
    int[] state = Rows.counts(rows[2]);
    boolean pilot = state.length == 0;
    int[] start = pilot ? network.initialJobs() : state;
    boolean markov = Rows.constant(Algorithm.class, rows[1][0]) == Algorithm.RECURRENT_STATE;
    double[] lengths = markov ? new double[0] : JobWalk.lengths(experiment);
    work =
        piece -> {
          RandomStream random =
              experiment.stream(pilot ? Experiment.Use.PILOT : Experiment.Use.TIMES, 0, piece);
          Walk walk =
              markov
                  ? new MarkovWalk(network, start, random)
                  : new JobWalk(network, start, lengths, random);
          return pilot ? pilot(walk) : batch(experiment, walk);
        };
  }

  @Override
  public Frame run(int piece) {
    return Rows.pack(work.apply(piece));
  }

  /** Counts only in a second stretch, so that the first can leave the initial state behind. */
  private static double[][] pilot(Walk walk) {
    long jobs = Arrays.stream(walk.jobs()).sum();
    long steps = Math.min(MOST_PILOT_STEPS, LEAST_PILOT_STEPS + PILOT_STEPS_PER_JOB * jobs);
    for (long step = 0; step < steps; step++) {
      walk.step();
    }
    Map<Long, Integer> visits = new HashMap<>();
    int most = 0;
    double[] favourite = {};
    for (long step = 0; step < steps; step++) {
      walk.step();
      long hash = Arrays.stream(walk.jobs()).asLongStream().reduce(0, Hashes::append);
      int count = visits.merge(hash, 1, Integer::sum);
      if (count > most) {
        most = count;
        favourite = Rows.of(walk.jobs());
      }
    }
    return new double[][] {favourite};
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
