package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.analysis.internal.papers.Lab;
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
  public Reproduction run(Lab lab) {
    return run(lab, lab.full() ? Effort.FULL : Effort.DEFAULT);
  }

  static Reproduction run(Lab lab, Effort effort) {
    List<Topic> topics =
        List.of(
            new PaperTables(),
            Utilisations.measure(lab, effort),
            LookaheadEffect.measure(lab, effort));
    return new Reproduction(
        "Nicol: bounds on self-initiating models, and the worth of lookahead",
        topics.stream().flatMap(topic -> topic.claims().stream()).toList(),
        topics.stream().map(Topic::section).toList(),
        topics.stream().map(Topic::data).toList());
  }
}
