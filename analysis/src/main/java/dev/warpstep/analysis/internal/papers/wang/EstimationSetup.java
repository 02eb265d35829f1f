package dev.warpstep.analysis.internal.papers.wang;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.warpstep.Metric;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sets up the study's estimations. They are many and short, so each is a local job of one peer, and
 * the runner runs them side by side. The networks' files lie in a temporary folder until it is
 * closed.
 */
final class EstimationSetup implements AutoCloseable {
  final ExperimentRunner runner;
  final Effort effort;

  private final Path folder;
  private final Map<String, Path> files = new ConcurrentHashMap<>();

  EstimationSetup(ExperimentRunner runner, Effort effort) throws IOException {
    this.runner = runner;
    this.effort = effort;
    folder = Files.createTempDirectory("warpstep-wang");
  }

  /** Loads what the effort takes of a table whose first so many columns name its rows. */
  PrintedTable table(String number, int labels) {
    return PrintedTable.load(number, labels).only(effort.cells());
  }

  /** Runs an experiment once on each case. */
  <C, R> List<R> once(
      PrintedTable table, List<C> cases, ExperimentRunner.Experiment<C, R> experiment) {
    return runner.replicate(table.name(), cases, 1, experiment, (each, results) -> results.get(0));
  }

  Simulation simulation(String network, long seed) {
    return Simulation.of(QueueingNetwork.class)
        .parameter("file", files.computeIfAbsent(network, this::write))
        .parameter("detailUpTo", 0)
        .warmup(0)
        .peers(1)
        .seed(seed);
  }

  /** Runs a time-parallel algorithm, and returns its metrics. */
  Map<String, Metric> timeParallel(
      String network, String algorithm, int batches, long arrivals, long seed) {
    return Estimation.of(simulation(network, seed))
        .method(EstimationMethod.TIME_PARALLEL)
        .replications(batches)
        .option("algorithm", algorithm)
        .option("arrivals", arrivals)
        .run()
        .metrics();
  }

  static MeanEstimate read(Map<String, Metric> metrics, String name) {
    Metric metric = Objects.requireNonNull(metrics.get(name), name);
    return new MeanEstimate(metric.mean(), metric.halfWidth());
  }

  @Override
  public void close() throws IOException {
    MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
  }

  private Path write(String network) {
    try {
      return Files.writeString(Files.createTempFile(folder, "network", ".yaml"), network);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
