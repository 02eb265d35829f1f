package dev.warpstep.analysis.internal.papers.ferscha;

import com.google.common.collect.Streams;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.models.Phold;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** Time Warp under memory budgets, in the order of {@link #BUDGETS}. */
record MemoryEffect(List<Variant> variants) implements Topic {
  /**
   * As multiples of what the pending events alone take, which is all that a sequential run needs.
   */
  private static final List<Double> BUDGETS = List.of(1.25, 1.5, 2.0, 4.0, 8.0, 16.0, 64.0, 256.0);

  private static final int LPS = 256;
  private static final int DENSITY = 4;
  private static final int EVENT_BYTES = 4 * Long.BYTES;
  private static final Variant.Measure PEAK =
      new Variant.Measure(
          "peakOverBudget",
          "Peak ÷ budget",
          run ->
              (double) run.protocolCounts().getOrDefault("peakBytes", 0L)
                  / (double) run.run().tuning().memoryBudget());
  private static final List<Variant.Measure> MEASURES =
      List.of(
          Variant.Measure.SUPERSTEPS,
          Variant.Measure.SECONDS,
          Variant.Measure.WORK,
          Variant.Measure.count("artificialRollbacks", "Artificial rollbacks"),
          PEAK);

  static MemoryEffect measure(ExperimentRunner runner, Effort effort) {
    Simulation hold =
        Simulation.of(Phold.class)
            .parameter("lps", LPS)
            .parameter("density", DENSITY)
            .engine(Engine.ASYNC)
            .peers(4)
            .optimism(1)
            .end(100 * effort.length());
    Map<String, LongFunction<Result>> variants = new LinkedHashMap<>();
    for (double budget : BUDGETS) {
      variants.put(
          Numbers.exact(budget),
          Variant.inLockstep(hold.memoryBudget((long) (budget * LPS * DENSITY * EVENT_BYTES))));
    }
    return new MemoryEffect(Variant.inRounds(runner, "memory", effort.rounds(), variants));
  }

  @Override
  public List<Claim> claims() {
    Variant roomy = variants.get(variants.size() - 2);
    Variant roomiest = variants.get(variants.size() - 1);
    return List.of(
        new Claim(
            "memory-bounded",
            "With artificial rollback Time Warp needs only a sequential run's memory (its peak, under the tightest budget)",
            Evidence.value(variants.get(0).estimate(PEAK).times(BUDGETS.get(0)), 1)),
        new Claim(
            "memory-starved",
            "Too little memory slows Time Warp down (time with 4 times the sequential memory, against 1.25)",
            variants.get(BUDGETS.indexOf(4.0)).beats(variants.get(0), Variant.Measure.SECONDS)),
        new Claim(
            "memory-knee",
            "Beyond a knee more memory changes nothing (supersteps with 256 times, against 64)",
            Evidence.value(roomiest.over(roomy, Variant.Measure.SUPERSTEPS), 1)));
  }

  @Override
  public Section section() {
    return new Section(
        "Time against the memory budget",
        List.of(
            Paragraph.note(
                "PHOLD with 1,024 events on four peers, with a window of one mean delay."),
            chart(Variant.Measure.SECONDS),
            chart(Variant.Measure.SUPERSTEPS),
            Variant.table("Budget ÷ sequential memory", variants, MEASURES)));
  }

  private Chart chart(Variant.Measure measure) {
    List<Series.Point> points =
        Streams.zip(
                BUDGETS.stream(),
                variants.stream(),
                (budget, variant) -> variant.estimate(measure).pointAt(budget))
            .toList();
    return new Chart(
        measure.heading() + " against the budget.",
        Chart.Axis.log("Budget ÷ sequential memory"),
        Chart.Axis.log(measure.heading()),
        List.of(new Series("async", points)));
  }

  @Override
  public DataTable data() {
    return Variant.data("memory", variants, MEASURES);
  }
}
