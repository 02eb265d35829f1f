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
import dev.warpstep.model.Event;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/** Aggressive and then lazy cancellation, on a model that suits each. */
record Cancellation(List<Variant> variants) implements Topic {
  private static final int PEERS = 4;
  private static final List<Variant.Measure> MEASURES =
      List.of(
          Variant.Measure.WORK,
          Variant.Measure.ANTI_MESSAGES,
          Variant.Measure.count("cancellationsAvoided", "Cancellations avoided"),
          Variant.Measure.SUPERSTEPS,
          Variant.Measure.SECONDS);

  /**
   * Two LPs pass a token to and fro, a hop in each superstep, and tell a third. That one runs far
   * ahead and talks to a fourth, so each word of the two is a straggler. If it heeds what it hears,
   * no message of its own survives the rollback; if not, all do.
   */
  private static final class Talker implements Model {
    private static final int TALKER = 2;
    private static final int LISTENER = 3;
    private static final int WORDS_PER_TICK = 8;

    private final boolean heeds;
    private final LongField word;
    private final LongState heard;

    Talker(Setup setup, boolean heeds) {
      this.heeds = heeds;
      setup.lps(PEERS);
      word = setup.longField("word");
      heard = setup.longState("heard");
    }

    @Override
    public void start(Lp lp) {
      if (lp.id() == 0 || lp.id() == TALKER) {
        lp.send(lp.id(), 0);
      }
    }

    @Override
    public void handle(Lp lp, Event event) {
      if (lp.id() < TALKER) {
        lp.send(1 - lp.id(), lp.random().exponential(1));
        lp.send(TALKER, 0);
      } else if (event.sender() != lp.id()) {
        heard.add(lp, 1);
      } else {
        lp.send(TALKER, lp.random().exponential(1));
        for (int said = 0; said < WORDS_PER_TICK; said++) {
          lp.send(LISTENER, 1).with(word, heeds ? heard.get(lp) : 0);
        }
      }
    }
  }

  static Cancellation measure(ExperimentRunner runner, Effort effort) {
    Map<String, LongFunction<Result>> variants = new LinkedHashMap<>();
    for (boolean heeds : List.of(false, true)) {
      Simulation talk =
          Simulation.of("talker", setup -> new Talker(setup, heeds))
              .engine(Engine.ASYNC)
              .peers(PEERS)
              .optimism(100)
              .end(1000 * effort.length());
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
                "One LP runs far ahead and talks, and meets a straggler in every superstep. Our lazy"
                    + " cancellation holds an anti-message only until its superstep ends, so it never"
                    + " lets a wrong message live longer, and can lose only by its bookkeeping."),
            Variant.table("Model and cancellation", variants, MEASURES)));
  }

  @Override
  public DataTable data() {
    return Variant.data("cancellation", variants, MEASURES);
  }
}
