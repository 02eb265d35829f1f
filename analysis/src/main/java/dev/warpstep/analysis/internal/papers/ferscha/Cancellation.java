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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** Aggressive and then lazy cancellation, on a model that suits each. */
record Cancellation(List<Variant> variants) implements Topic {
  private static final double WINDOW = 200;

  /** The talker needs about six supersteps to cross the window again after a rollback. */
  private static final int EVENT_LIMIT = 32;

  private static final List<Variant.Measure> MEASURES =
      List.of(
          Variant.Measure.WORK,
          Variant.Measure.ANTI_MESSAGES,
          Variant.Measure.count("cancellationsAvoided", "Cancellations avoided"),
          Variant.Measure.SUPERSTEPS,
          Variant.Measure.SECONDS);

  static Cancellation measure(ExperimentRunner runner, Effort effort) {
    Map<String, LongFunction<Result>> variants = new LinkedHashMap<>();
    for (boolean heeds : List.of(false, true)) {
      Simulation talk =
          Simulation.of("talker", setup -> new Talker(setup, heeds))
              .engine(Engine.ASYNC)
              .peers(Talker.LPS)
              .optimism(WINDOW)
              .eventLimit(EVENT_LIMIT)
              .end(5000 * effort.length());
      String model = heeds ? "Stragglers change all messages" : "Stragglers change no message";
      variants.put(model + ", aggressive", Variant.inLockstep(talk));
      variants.put(model + ", lazy", Variant.inLockstep(talk.lazyCancellation(true)));
    }
    return new Cancellation(Variant.inRounds(runner, "cancellation", effort.rounds(), variants));
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(
            "lazy-wins",
            "Lazy cancellation is the faster on some models (stragglers change no message)",
            variants.get(1).beats(variants.get(0), Variant.Measure.SECONDS)),
        new Claim(
            "aggressive-wins",
            "Aggressive cancellation is the faster on others (stragglers change all messages)",
            variants.get(2).beats(variants.get(3), Variant.Measure.SECONDS)));
  }

  @Override
  public Section section() {
    return new Section(
        "Lazy against aggressive cancellation",
        List.of(
            Paragraph.note(
                "One LP runs far ahead and sends messages that are costly to process. Stragglers roll it"
                    + " back, and it takes several supersteps to catch up. Until then lazy cancellation"
                    + " leaves its messages with the receiver, whether they are right or wrong."),
            Variant.table("Model and cancellation", variants, MEASURES)));
  }

  @Override
  public DataTable data() {
    return Variant.data("cancellation", variants, MEASURES);
  }
}
