package dev.warpstep.analysis.internal.papers.marin;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Evidence;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** What the paper gives for a measure of the hold model, from P and D. */
record Formula(Measure measure, ToDoubleBiFunction<Integer, Integer> claimed) {
  MeanEstimate ratioIn(ScenarioCounts cell) {
    return cell.estimate(measure).times(1 / claimedFor(cell));
  }

  Evidence valueIn(List<ScenarioCounts> cells) {
    return Evidence.value(cells, cell -> cell.estimate(measure), this::claimedFor);
  }

  Evidence growthWithPeers(List<ScenarioCounts> cells) {
    return Evidence.growth(
        ScenarioCounts.curves(cells, ScenarioCounts::density).values(),
        ScenarioCounts::peers,
        this::ratioIn);
  }

  Evidence growthWithDensity(List<ScenarioCounts> cells) {
    return Evidence.growth(
        ScenarioCounts.curves(cells, ScenarioCounts::peers).values(),
        ScenarioCounts::density,
        this::ratioIn);
  }

  private double claimedFor(ScenarioCounts cell) {
    return claimed.applyAsDouble(cell.peers(), cell.density());
  }
}
