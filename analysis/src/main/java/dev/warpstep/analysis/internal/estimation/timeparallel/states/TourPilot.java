package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.RowWork;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Rows;
import dev.warpstep.internal.model.random.Hashes;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The pilots of state matching. Each answers with the queue lengths that it met most often. */
public final class TourPilot extends RowWork {
  private static final int PILOTS = 8;
  private static final long LEAST_STEPS = 10_000;
  private static final long STEPS_PER_JOB = 50;
  private static final long MOST_STEPS = 500_000;

  /** Returns the state that most pilots name, and among equals that of the first. */
  static int[] frequentState(
      WorkDistributor distributor, Experiment experiment, Algorithm algorithm) {
    Walks walks = new Walks(experiment, algorithm, experiment.network().initialJobs());
    List<double[]> named =
        share(distributor, TourPilot.class, walks.toRows(), PILOTS).stream()
            .map(rows -> rows[0])
            .toList();
    return Rows.counts(
        Collections.max(
            named,
            Comparator.comparingLong(
                state -> named.stream().filter(other -> Arrays.equals(state, other)).count())));
  }

  @Override
  public IntFunction<double[][]> plan(Simulation simulation, double[][] rows) {
    IntFunction<Walk> starter = Walks.read(simulation, rows).starter(Experiment.Use.PILOT);
    return piece -> new double[][] {favourite(starter.apply(piece))};
  }

  /** Counts only in a second stretch, so that the first can leave the initial state behind. */
  private static double[] favourite(Walk walk) {
    long jobs = Arrays.stream(walk.jobs()).sum();
    long steps = Math.min(MOST_STEPS, LEAST_STEPS + STEPS_PER_JOB * jobs);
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
    return favourite;
  }
}
