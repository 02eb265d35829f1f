package dev.warpstep.benchmarks;

import com.google.common.math.Stats;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.QueueingNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Counts how often the 95% interval of a queue's population misses the exact value, with and
 * without a warning, and how often the textbook's interval by batch means would cover it.
 */
@Command(name = "coverage", mixinStandardHelpOptions = true, showDefaultValues = true)
final class Coverage implements Callable<Integer> {
  private static final int CIRCULATING = 50;
  private static final int PLAIN_BATCHES = 16;
  private static final String METRIC = "q.population";

  @Option(names = "--queues", split = ",", description = "Of ${COMPLETION-CANDIDATES}.")
  private List<Queue> queues = List.of(Queue.values());

  @Option(names = "--loads", split = ",", description = "The queue's loads.")
  private List<Double> loads = List.of(0.5, 0.8, 0.9, 0.98);

  @Option(names = "--ends", split = ",", description = "End times, in mean service times.")
  private List<Double> ends = List.of(1e3, 1e4, 1e5, 1e6);

  @Option(names = "--seeds", description = "Runs in each cell.")
  private int seeds = 200;

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description = "Lets each run go on to this precision.")
  private @Nullable Double precision;

  /** The service time has mean 1, and this squared coefficient of variation. */
  enum Queue {
    MM1("{exponential: 1}", 1),
    MD1("1", 0),
    MH1("{hyperexponential: {probabilities: [0.9, 0.1], means: [0.5, 5.5]}}", 5.5),
    LOGNORMAL("{lognormal: {mean: 1, standardDeviation: 3}}", 9),
    PARETO("{pareto: {shape: 2.5, scale: 0.6}}", 0.8),
    /** Two exponential queues in a ring, of which the first is the faster by the load. */
    CLOSED("{exponential: 1}", 1);

    private final String service;
    private final double variability;

    Queue(String service, double variability) {
      this.service = service;
      this.variability = variability;
    }

    String network(double load) {
      String others =
          this == CLOSED
              ? "next: {service: {exponential: {rate: %s}}, jobs: " + CIRCULATING + ", to: q}"
              : "in: {arrivals: {exponential: {rate: %s}}, to: q}, next: sink";
      return "{version: 1, stations: {q: {service: %s, to: next}, %s}}"
          .formatted(service, others.formatted(load));
    }

    /** By the truncated geometric distribution, or by Pollaczek and Khinchine. */
    double population(double load) {
      double full = Math.pow(load, CIRCULATING + 1);
      return this == CLOSED
          ? load / (1 - load) - (CIRCULATING + 1) * full / (1 - full)
          : load + load * load * (1 + variability) / 2 / (1 - load);
    }
  }

  @Override
  public Integer call() throws IOException {
    System.out.println(
        "queue    load      end   plain  covers   warns  misses in silence   mean end");
    try (Scratch scratch = Scratch.create()) {
      for (Queue queue : queues) {
        for (double load : loads) {
          Path file =
              Files.writeString(scratch.folder().resolve("queue.yaml"), queue.network(load));
          Simulation simulation =
              Simulation.of(QueueingNetwork.class)
                  .parameter("file", file)
                  .engine(Engine.SEQUENTIAL)
                  .onWarning(inTheResultToo -> {});
          for (double end : ends) {
            Simulation cell =
                precision == null
                    ? simulation.series(end / PLAIN_BATCHES, METRIC).end(end)
                    : simulation.metrics(METRIC).precision(precision).end(end);
            System.out.printf(
                Locale.ROOT,
                "%-7s %5.2f %8.0f %s%n",
                queue,
                load,
                end,
                measure(cell, queue.population(load)));
          }
        }
      }
    }
    return 0;
  }

  private String measure(Simulation cell, double exact) {
    List<Result> runs =
        IntStream.rangeClosed(1, seeds).parallel().mapToObj(seed -> cell.seed(seed).run()).toList();
    Predicate<Result> covers =
        run -> Math.abs(run.metric(METRIC).mean() - exact) <= run.metric(METRIC).halfWidth();
    Predicate<Result> warns = run -> !run.warnings().isEmpty();
    return String.format(
        Locale.ROOT,
        "%6.1f%% %6.1f%% %6.1f%% %17.1f%% %10.0f",
        precision == null ? percent(runs, run -> plainlyCovers(run, exact)) : Double.NaN,
        percent(runs, covers),
        percent(runs, warns),
        percent(runs, covers.or(warns).negate()),
        runs.stream().mapToDouble(Result::time).average().orElse(0));
  }

  /** A length is sound if this interval holds: Student's, of batches that are taken as they are. */
  private static boolean plainlyCovers(Result run, double exact) {
    Stats batches = Stats.of(run.series().of(METRIC).subList(0, PLAIN_BATCHES));
    double quantile = TDistribution.of(PLAIN_BATCHES - 1).inverseCumulativeProbability(0.975);
    return Math.abs(batches.mean() - exact)
        <= quantile * batches.sampleStandardDeviation() / Math.sqrt(PLAIN_BATCHES);
  }

  private static double percent(List<Result> runs, Predicate<Result> property) {
    return 100.0 * (double) runs.stream().filter(property).count() / runs.size();
  }
}
