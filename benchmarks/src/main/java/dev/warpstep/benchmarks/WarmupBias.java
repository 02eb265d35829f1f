package dev.warpstep.benchmarks;

import com.google.common.math.Stats;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationResult;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Measures the bias that an estimate's automatic warm-up leaves, on M/M/1/100 from empty.
 * Kolmogorov's equations give the exact mean over whatever span was chosen.
 */
@Command(name = "warmup", mixinStandardHelpOptions = true, showDefaultValues = true)
final class WarmupBias implements Callable<Integer> {
  private static final int CAPACITY = 100;
  private static final double STEP = 0.05;
  private static final String METRIC = "q.population";

  @Option(names = "--loads", split = ",", description = "The queue's loads.")
  private List<Double> loads = List.of(0.5, 0.9, 1.1);

  @Option(names = "--ends", split = ",", description = "End times, in mean service times.")
  private List<Double> ends = List.of(1000.0, 4000.0);

  @Option(names = "--replications", split = ",", description = "Replications of an estimate.")
  private List<Integer> replications = List.of(30, 300, 3000);

  @Option(names = "--seeds", description = "Estimates in each cell.")
  private int seeds = 20;

  @Override
  public Integer call() throws IOException {
    System.out.println(
        "load    end  replications  mean warm-up  doubtful  bias / half-width of the others: mean, worst");
    try (Scratch scratch = Scratch.create()) {
      for (double load : loads) {
        String network =
            "{version: 1, stations: {in: {arrivals: {exponential: {rate: %s}}, to: q}, q: {service: {exponential: 1}, capacity: %d, to: out}, out: sink}}";
        Path file =
            Files.writeString(
                scratch.folder().resolve("queue.yaml"), network.formatted(load, CAPACITY));
        Simulation queue = Simulation.of(QueueingNetwork.class).parameter("file", file);
        for (double end : ends) {
          double[] excess = excessOverTime(load, end);
          for (int count : replications) {
            System.out.printf(
                Locale.ROOT,
                "%4.1f %6.0f %13d %s%n",
                load,
                end,
                count,
                measure(queue.end(end), count, excess));
          }
        }
      }
    }
    return 0;
  }

  private String measure(Simulation queue, int count, double[] excess) {
    List<EstimationResult> results =
        IntStream.rangeClosed(1, seeds)
            .mapToObj(seed -> Estimation.of(queue.seed(seed)).replications(count).run())
            .toList();
    DoubleSummaryStatistics biases =
        results.stream()
            .filter(result -> !result.metric(METRIC).doubtful())
            .mapToDouble(
                result ->
                    Math.abs(
                            Stats.meanOf(
                                Arrays.copyOfRange(
                                    excess, (int) (result.run().warmup() / STEP), excess.length)))
                        / result.metric(METRIC).halfWidth())
            .summaryStatistics();
    return String.format(
        Locale.ROOT,
        "%13.0f %9d %8.2f %5.2f",
        results.stream().mapToDouble(result -> result.run().warmup()).average().orElseThrow(),
        seeds - biases.getCount(),
        biases.getAverage(),
        Math.max(0, biases.getMax()));
  }

  /** Returns by how much the expected population exceeds its limit after each of Euler's steps. */
  private static double[] excessOverTime(double load, double end) {
    double full = Math.pow(load, CAPACITY + 1);
    double limit = load / (1 - load) - (CAPACITY + 1) * full / (1 - full);
    double[] chances = new double[CAPACITY + 1];
    chances[0] = 1;
    double[] excess = new double[(int) (end / STEP)];
    for (int step = 0; step < excess.length; step++) {
      double[] before = chances.clone();
      excess[step] = -limit;
      for (int jobs = 1; jobs <= CAPACITY; jobs++) {
        double flowUp = (load * before[jobs - 1] - before[jobs]) * STEP;
        chances[jobs - 1] -= flowUp;
        chances[jobs] += flowUp;
        excess[step] += jobs * before[jobs];
      }
    }
    return excess;
  }
}
