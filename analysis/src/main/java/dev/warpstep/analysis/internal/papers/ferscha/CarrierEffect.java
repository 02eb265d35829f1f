package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.Engine;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Digests;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.protocol.NullMessageRules;
import dev.warpstep.internal.run.driver.Lockstep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** The null messages of Figure 9, in the order of {@link NullMessageRules}. */
record CarrierEffect(List<Variant> variants) implements Topic {
  private static final int OBJECTS = 200;
  private static final Variant.Measure NULL_MESSAGES =
      perObject(Variant.Measure.count("nullMessages", "Null messages"));
  private static final List<Variant.Measure> MEASURES =
      List.of(
          NULL_MESSAGES,
          perObject(Variant.Measure.count("carriers", "Carriers")),
          perObject(Variant.Measure.SUPERSTEPS));

  static CarrierEffect measure(ExperimentRunner runner, Effort effort) {
    Simulation loop =
        Simulation.of("production-loop", ProductionLoop::new)
            .engine(Engine.NULL_MESSAGE)
            .peers(ProductionLoop.LPS)
            .partition(Partition.BLOCK)
            .end((OBJECTS + 1) * ProductionLoop.PERIOD);
    Map<String, LongFunction<Result>> variants = new LinkedHashMap<>();
    variants.put(
        "Channel clocks alone", seed -> Lockstep.study(loop.seed(seed), NullMessageRules.TEXTBOOK));
    variants.put("With GVT", seed -> Lockstep.study(loop.seed(seed), NullMessageRules.GVT));
    variants.put(
        "With GVT and carriers",
        seed -> Lockstep.study(loop.seed(seed), NullMessageRules.CARRIERS));
    List<Variant> measured = Variant.inRounds(runner, "carriers", effort.rounds(), variants);
    for (Variant variant : measured) {
      Digests.requireEqual(measured.get(0).runs().get(0), variant.runs().get(0), "Figure 9");
    }
    return new CarrierEffect(measured);
  }

  private static Variant.Measure perObject(Variant.Measure total) {
    return new Variant.Measure(
        total.column() + "PerObject",
        total.heading() + " for each object",
        run -> total.of().applyAsDouble(run) / OBJECTS);
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(
            "null-messages",
            "Figure 9: without carriers each object costs 100 null messages",
            Evidence.value(variants.get(0).estimate(NULL_MESSAGES), 100)),
        new Claim(
            "carriers",
            "Figure 9: carriers save null messages (against the same protocol, with GVT)",
            variants
                .get(2)
                .beats(variants.get(1), NULL_MESSAGES)
                .noting(variants.get(2).estimate(NULL_MESSAGES).text() + " for each object")));
  }

  @Override
  public Section section() {
    return new Section(
        "Figure 9: null messages with and without carriers",
        List.of(
            Paragraph.note(
                "Each process has a peer of its own. The first row is the protocol as the survey gives it."
                    + " A barrier brings GVT for nothing, which already lets the clocks jump over idle time."
                    + " The last row is the null-message engine. A carrier that travels with no event counts"
                    + " as a null message."),
            Variant.table("Protocol", variants, MEASURES)));
  }

  @Override
  public DataTable data() {
    return Variant.data("carriers", variants, MEASURES);
  }
}
