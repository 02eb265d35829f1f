package dev.warpstep.analysis.internal.papers;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import com.google.common.collect.Streams;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.model.random.Hashes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Runs a study's experiments. Each run's seed follows from the study's seed, the stage's name and
 * the run's place in it, so results do not depend on the number of cores.
 *
 * @param full whether to go beyond the default effort
 * @param seed the seed of the whole study
 * @param site applies the user's Hama configuration to a simulation that is to run as a job
 * @param progress hears of every finished run
 */
public record ExperimentRunner(
    boolean full, long seed, UnaryOperator<Simulation> site, StudyProgress progress) {
  /** One run of one case. */
  @FunctionalInterface
  public interface Experiment<C, R> {
    /** Runs the case with this seed. */
    R run(C subject, long seed);
  }

  /** Runs each case several times, on all cores, and returns each case's results, in order. */
  public <C, R> List<List<R>> replicate(
      String stage, List<C> cases, int replications, Experiment<C, R> experiment) {
    List<C> runs =
        cases.stream().flatMap(c -> Collections.nCopies(replications, c).stream()).toList();
    int cores = Runtime.getRuntime().availableProcessors();
    return Lists.partition(run(stage, runs, experiment, cores), replications);
  }

  /** Replicates each case likewise, and returns what the summary makes of it and its results. */
  public <C, R, S> List<S> replicate(
      String stage,
      List<C> cases,
      int replications,
      Experiment<C, R> experiment,
      BiFunction<C, List<R>, S> summary) {
    List<List<R>> results = replicate(stage, cases, replications, experiment);
    return Streams.zip(cases.stream(), results.stream(), summary).toList();
  }

  /** Runs each case once, one after the other, as suits a job that itself uses all cores. */
  public <C, R> List<R> inTurn(String stage, List<C> cases, Experiment<C, R> experiment) {
    return run(stage, cases, experiment, 1);
  }

  private <C, R> List<R> run(String stage, List<C> runs, Experiment<C, R> experiment, int threads) {
    SplittableRandom seeds = new SplittableRandom(Hashes.append(seed, stage.hashCode()));
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<R>> pending = new ArrayList<>();
      for (C subject : runs) {
        long runSeed = seeds.nextLong();
        pending.add(pool.submit(() -> experiment.run(subject, runSeed)));
      }
      List<R> results = new ArrayList<>();
      for (Future<R> result : pending) {
        results.add(await(result));
        progress.advanced(stage, results.size(), runs.size());
      }
      return results;
    } finally {
      pool.shutdownNow();
    }
  }

  private static <R> R await(Future<R> result) {
    try {
      return result.get();
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNullElse(e.getCause(), e));
      throw new SimulationException("A run of the study failed.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SimulationException("The study was interrupted.", e);
    }
  }
}
