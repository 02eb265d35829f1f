package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.supersteps.counting.SuperstepCounter;
import dev.warpstep.internal.run.driver.Lockstep;
import java.util.List;

/**
 * Time Warp with no window, as Lemma 3 presumes, beside the count of Figure 1b for the same seeds.
 *
 * @param eventLimit the most events of a peer in a superstep; 0 for no limit
 */
record UnlimitedRuns(Scenario scenario, long eventLimit, List<Run> runs) {
  /** One seed's supersteps, and its processed ÷ committed events. */
  record Run(long supersteps, long optimum, double work) {
    static Run of(Scenario scenario, long eventLimit, long seed) {
      Simulation simulation = scenario.simulation(seed);
      Result result =
          Lockstep.study(
              simulation
                  .engine(Engine.ASYNC)
                  .peers(scenario.lps())
                  .optimism(Double.POSITIVE_INFINITY)
                  .eventLimit(eventLimit));
      return new Run(
          result.supersteps().eventProcessing(),
          SuperstepCounter.count(simulation, scenario.lps()).async().supersteps(),
          1 / result.commitEfficiency());
    }

    double excess() {
      return (double) supersteps / optimum;
    }
  }

  MeanEstimate excess() {
    return MeanEstimate.of(runs, Run::excess);
  }

  MeanEstimate work() {
    return MeanEstimate.of(runs, Run::work);
  }

  /** Returns the worse of the two costs, which would both be 1 at best. */
  MeanEstimate worseCost() {
    return MeanEstimate.of(runs, run -> Math.max(run.excess(), run.work()));
  }

  ObjectNode row() {
    ObjectNode row = scenario.row(scenario.lps()).put("eventLimit", eventLimit);
    DataTable.put(row, "supersteps", MeanEstimate.of(runs, run -> (double) run.supersteps()));
    DataTable.put(row, "overOptimum", excess());
    DataTable.put(row, "processedPerCommitted", work());
    return row;
  }
}
