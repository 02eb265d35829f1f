package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.models.Phold;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** Time Warp with a wide window, the same with the probabilistic throttle, and null messages. */
record ThrottleEffect(List<Variant> variants) implements Topic {
  private static final List<Variant.Measure> MEASURES =
      List.of(
          Variant.Measure.WORK,
          Variant.Measure.ANTI_MESSAGES,
          Variant.Measure.SUPERSTEPS,
          Variant.Measure.SECONDS);

  static ThrottleEffect measure(ExperimentRunner runner, Effort effort) {
    Simulation hold =
        Simulation.of(Phold.class)
            .parameter("lps", 16)
            .parameter("lookahead", 0.01)
            .parameter("mean", 0.99)
            .peers(8)
            .optimism(10)
            .end(300 * effort.length());
    Map<String, LongFunction<Result>> variants = new LinkedHashMap<>();
    variants.put("Time Warp", Variant.inLockstep(hold.engine(Engine.ASYNC)));
    variants.put("With the throttle", Variant.inLockstep(hold.engine(Engine.ASYNC).throttle(true)));
    variants.put("Null messages", Variant.inLockstep(hold.engine(Engine.NULL_MESSAGE)));
    return new ThrottleEffect(Variant.inRounds(runner, "throttle", effort.rounds(), variants));
  }

  @Override
  public List<Claim> claims() {
    Variant throttled = variants.get(1);
    return List.of(
        new Claim(
            "throttle-rollbacks",
            "The probabilistic protocol avoids rollbacks and anti-messages (anti-messages, against Time Warp)",
            throttled.beats(variants.get(0), Variant.Measure.ANTI_MESSAGES)),
        new Claim(
            "throttle-blocking",
            "It blocks less than null messages do (supersteps)",
            throttled.beats(variants.get(2), Variant.Measure.SUPERSTEPS)));
  }

  @Override
  public Section section() {
    return new Section(
        "The probabilistic throttle",
        List.of(
            Paragraph.note(
                "PHOLD with 128 events on eight peers, a lookahead of 1% of the mean delay, and a window of ten mean delays."),
            Variant.table("Protocol", variants, MEASURES)));
  }

  @Override
  public DataTable data() {
    return Variant.data("throttle", variants, MEASURES);
  }
}
