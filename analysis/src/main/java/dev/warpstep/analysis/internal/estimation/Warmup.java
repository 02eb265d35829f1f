package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.internal.base.words.Frame;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A warm-up that pilot replications found. Their seeds are their own, so it is independent of the
 * replications that use it.
 *
 * @param time the longest that MSER-5 gives for any watched metric
 * @param notes how it was found, and whether to trust it
 */
public record Warmup(double time, List<String> notes) {
  private static final int PILOTS = 20;
  private static final int MOST_UNNAMED = 100;

  /** The rule stops at half the run, and a series that still drifts ends up near there. */
  private static final int DOUBTFUL_BATCHES = WarmupPilot.BATCHES * 45 / 100;

  /** Runs the pilots, and watches the named metrics or, if there are none, the model's first. */
  public static Warmup find(WorkDistributor distributor, List<String> metrics) {
    double end = distributor.prepared().run().end();
    if (end == 0 || Double.isInfinite(end)) {
      throw new InvalidInputException("An automatic warm-up needs a finite end time above 0.");
    }
    MetricNames names = new MetricNames(distributor.prepared());
    List<String> watched =
        metrics.isEmpty() ? names.all().stream().limit(MOST_UNNAMED).toList() : metrics;
    Frame input = new Frame();
    Arrays.stream(names.indicesOf(watched)).forEach(input::add);
    List<Frame> answers = distributor.run(WarmupPilot.class, input, PILOTS);
    List<Integer> truncations =
        IntStream.range(0, watched.size())
            .mapToObj(place -> Mser.truncation(WarmupPilot.averagedSeries(answers, place)))
            .toList();
    int batches = Collections.max(truncations);
    return of(batches, end, watched.get(truncations.indexOf(batches)));
  }

  private static Warmup of(int batches, double end, String slowest) {
    double time = end * batches / WarmupPilot.BATCHES;
    String found =
        "MSER-5 on %s pilot replications chose a warm-up of %s, for %s."
            .formatted(PILOTS, Figures.significant(time, 6), slowest);
    String doubt =
        "That is about half the run, so it may not have reached a steady state; try a later end.";
    return new Warmup(time, batches < DOUBTFUL_BATCHES ? List.of(found) : List.of(found, doubt));
  }
}
