package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.supersteps.prediction.BspMachine;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.result.Json;
import java.util.Collections;
import java.util.List;

/**
 * Both engines as real jobs of two peers on this machine, on one exchange.
 *
 * @param latency the seconds of an empty superstep
 */
record WallTimes(Exchange exchange, double latency, List<Result> sync, List<Result> async) {
  private static final int PEERS = 2;

  /** Runs them in turn, after one round that only warms the compiler up. */
  static WallTimes measure(
      Scenario scenario, double window, Exchange exchange, int rounds, ExperimentRunner runner) {
    List<List<Result>> pairs =
        runner.inTurn(
            "wall time, " + Labels.of(exchange),
            Collections.nCopies(rounds + 1, scenario),
            (each, seed) -> {
              Simulation job = each.simulation(seed).peers(PEERS).exchange(exchange);
              return List.of(
                  job.engine(Engine.SYNC).run(), job.engine(Engine.ASYNC).optimism(window).run());
            });
    return new WallTimes(
        exchange,
        BspMachine.measure(HamaRuntime.local(), exchange, PEERS).latency(),
        pairs.stream().skip(1).map(pair -> pair.get(0)).toList(),
        pairs.stream().skip(1).map(pair -> pair.get(1)).toList());
  }

  static MeanEstimate seconds(List<Result> runs) {
    return MeanEstimate.of(runs, run -> run.seconds().simulation());
  }

  static MeanEstimate supersteps(List<Result> runs) {
    return MeanEstimate.of(runs, run -> (double) run.supersteps().total());
  }

  /**
   * Returns the cost of a barrier at which both engines would take equally long, if all else cost
   * what it does here. Below 0, ASYNC is the faster even where barriers are free.
   */
  MeanEstimate crossing() {
    MeanEstimate extra =
        seconds(async).minus(seconds(sync)).over(supersteps(sync).minus(supersteps(async)));
    return new MeanEstimate(latency + extra.mean(), extra.halfWidth());
  }

  ObjectNode row() {
    ObjectNode row =
        Json.object().put("exchange", Labels.of(exchange)).put("latencySeconds", latency);
    DataTable.put(row, "syncSeconds", seconds(sync));
    DataTable.put(row, "syncSupersteps", supersteps(sync));
    DataTable.put(row, "asyncSeconds", seconds(async));
    DataTable.put(row, "asyncSupersteps", supersteps(async));
    DataTable.put(row, "crossingSeconds", crossing());
    return row;
  }
}
