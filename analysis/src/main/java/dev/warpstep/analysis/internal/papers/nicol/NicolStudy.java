package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;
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
            LookaheadEffect.measure(runner, effort));
    return new Reproduction(
        "Nicol: bounds on self-initiating models, and the worth of lookahead",
        topics.stream().flatMap(topic -> topic.claims().stream()).toList(),
        topics.stream().map(Topic::section).toList(),
        topics.stream().map(Topic::data).toList());
  }
}
