package dev.warpstep.analysis.internal.papers.ferscha;

import dev.warpstep.analysis.internal.papers.Conclusion;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;
import dev.warpstep.analysis.internal.papers.Topic;
import java.util.List;

/** Ferscha, "Parallel and distributed simulation of discrete event systems". */
public final class FerschaStudy implements Study {
  @Override
  public String name() {
    return "ferscha";
  }

  @Override
  public Reproduction run(ExperimentRunner runner) {
    return run(runner, runner.full() ? Effort.FULL : Effort.DEFAULT);
  }

  static Reproduction run(ExperimentRunner runner, Effort effort) {
    return Topic.gather(
        "Ferscha: conservative and optimistic protocols",
        new Conclusion(
            "no protocol is the best in general, and conservative ones depend on lookahead",
            "no-general-winner",
            "lookahead-essential"),
        List.of(
            WorkedExample.trace(),
            CarrierEffect.measure(runner, effort),
            Cancellation.measure(runner, effort),
            MemoryEffect.measure(runner, effort),
            ThrottleEffect.measure(runner, effort),
            Contest.measure(runner, effort)));
  }
}
