package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.analysis.internal.papers.Conclusion;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;
import dev.warpstep.analysis.internal.papers.Topic;
import java.util.List;

/** Nicol, "Performance bounds on parallel self-initiating discrete-event simulations". */
public final class NicolStudy implements Study {
  @Override
  public String name() {
    return "nicol";
  }

  @Override
  public Reproduction run(ExperimentRunner runner) {
    return run(runner, runner.full() ? Effort.FULL : Effort.DEFAULT);
  }

  static Reproduction run(ExperimentRunner runner, Effort effort) {
    List<Topic> topics =
        List.of(
            new PaperTables(),
            Utilisations.measure(runner, effort),
            ManyLps.measure(runner, effort),
            LookaheadEffect.measure(runner, effort));
    return Topic.gather(
        "Nicol: bounds on self-initiating models, and the worth of lookahead",
        new Conclusion(
            "fan-out limits any protocol on self-initiating models, and windows that use lookahead can beat a Time Warp that does not",
            "upper-bound",
            "lookahead",
            "window-beats-time-warp"),
        topics);
  }
}
