package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.analysis.internal.papers.Conclusion;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;
import java.util.List;

/**
 * Gupta, Akyildiz and Fujimoto, "Performance analysis of Time Warp with multiple homogeneous
 * processors".
 */
public final class GuptaStudy implements Study {
  @Override
  public String name() {
    return "gupta";
  }

  @Override
  public Reproduction run(ExperimentRunner runner) {
    return judge((runner.full() ? Experiments.FULL : Experiments.DEFAULT).run(runner));
  }

  static Reproduction judge(Samples data) {
    return new Reproduction(
        "Gupta, Akyildiz and Fujimoto: a Markov model of Time Warp",
        new Conclusion(
            "its Markov model predicts Time Warp's commit efficiency and speed-up closely",
            "commit-efficiency",
            "speedup"),
        new Claims(data).all(),
        new Charts(data).sections(),
        List.of(new DataTable("points", data.all().stream().map(Sample::row).toList())));
  }
}
