package dev.warpstep.analysis.internal.papers.marin;

import dev.warpstep.analysis.internal.papers.Conclusion;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;

/** Marín, "Asynchronous (time-warp) versus synchronous (event-horizon) simulation time advance". */
public final class MarinStudy implements Study {
  @Override
  public String name() {
    return "marin";
  }

  @Override
  public Reproduction run(ExperimentRunner runner) {
    return judge(new Experiments(scale(runner.full()), runner).run());
  }

  @Override
  public int mostPeers(boolean full) {
    return scale(full).mostEnginePeers();
  }

  private static Scale scale(boolean full) {
    return full ? Scale.FULL : Scale.DEFAULT;
  }

  static Reproduction judge(Measurements data) {
    return new Reproduction(
        "Marín: SYNC against ASYNC time advance",
        new Conclusion(
            "asynchronous time advance needs fewer supersteps than synchronous, and the more so the larger the system",
            "lemma-2",
            "async-reductions",
            "async-ahead",
            "lead-grows"),
        new Claims(data).all(),
        new Charts(data).sections(),
        data.tables());
  }
}
