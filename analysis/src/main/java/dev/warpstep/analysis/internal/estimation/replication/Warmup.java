package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.Sampling;
import dev.warpstep.analysis.internal.estimation.MetricNames;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.inference.Mser;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A warm-up that pilot replications found. Their seeds are their own, so it is independent of the
 * replications that use it.
 *
 * @param time the longest that MSER-5 gives for any watched metric
 * @param notes how it was found
 * @param warnings why not to trust it
 */
public record Warmup(double time, List<String> notes, List<String> warnings) {
  /** Stands for a warm-up that the user or the model gave. */
  public static final Warmup GIVEN = new Warmup(Double.NaN, List.of(), List.of());

  private static final int PILOTS = 20;

  /** The rule stops at half the run, and a series that still drifts ends up near there. */
  private static final int DOUBTFUL_BATCHES = Mser.BATCHES * 45 / 100;

  /** Runs the pilots, and watches the named metrics or, if there are none, the model's first. */
  public static Warmup find(WorkDistributor distributor, List<String> metrics) {
    List<Statistic> statistics = distributor.prepared().definition().statistics();
    double end = distributor.prepared().run().end();
    Sampling sampling = Mser.pilotSampling(statistics, metrics, end);
    int[] watched =
        Arrays.stream(new MetricNames(distributor.prepared()).indicesOf(sampling.metrics()))
            .sorted()
            .toArray();
    List<Frame> answers =
        distributor.run(WarmupPilot.class, Replication.inputFor(Optional.of(sampling)), PILOTS);
    List<Integer> truncations =
        IntStream.range(0, watched.length)
            .mapToObj(place -> Mser.truncation(WarmupPilot.averagedSeries(answers, place)))
            .toList();
    int batches = Collections.max(truncations);
    return of(batches, end, statistics.get(watched[truncations.indexOf(batches)]).name());
  }

  private static Warmup of(int batches, double end, String slowest) {
    double time = end * batches / Mser.BATCHES;
    String found =
        "MSER-5 on %s pilot replications chose a warm-up of %s, for %s."
            .formatted(PILOTS, Figures.significant(time, 6), slowest);
    String doubt =
        "The warm-up is about half the run, so it may not have reached a steady state; try a later end.";
    return new Warmup(
        time, List.of(found), batches < DOUBTFUL_BATCHES ? List.of() : List.of(doubt));
  }
}
