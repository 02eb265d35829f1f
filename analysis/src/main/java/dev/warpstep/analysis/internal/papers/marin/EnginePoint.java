package dev.warpstep.analysis.internal.papers.marin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.Digests;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.counting.SuperstepCounter;

/** Hama jobs on both engines, beside the counts for the same scenario and seed. */
record EnginePoint(Scenario scenario, Counts counted, Result sync, Result async, double window) {
  /** The window is fixed, since one that tunes itself trades supersteps for wall time. */
  static EnginePoint run(
      Scenario scenario, int peers, double window, ExperimentRunner runner, long seed) {
    Simulation simulation = scenario.simulation(seed);
    Simulation job = runner.site().apply(simulation).peers(peers);
    Result sync = job.engine(Engine.SYNC).run();
    Result async = job.engine(Engine.ASYNC).optimism(window).run();
    Digests.requireEqual(sync, async, scenario);
    return new EnginePoint(
        scenario, SuperstepCounter.count(simulation, peers), sync, async, window);
  }

  int peers() {
    return counted.machine().peers();
  }

  long syncSupersteps() {
    return sync.supersteps().eventProcessing();
  }

  long asyncSupersteps() {
    return async.supersteps().eventProcessing();
  }

  long optimum() {
    return counted.async().supersteps();
  }

  ObjectNode row() {
    return scenario
        .row(peers())
        .put("seed", sync.run().seed())
        .put("window", window)
        .put("syncSupersteps", syncSupersteps())
        .put("countedSyncSupersteps", counted.sync().supersteps())
        .put("asyncSupersteps", asyncSupersteps())
        .put("countedAsyncSupersteps", optimum())
        .put("syncEventEfficiency", sync.eventEfficiency())
        .put("countedSyncEventEfficiency", counted.sync().eventEfficiency())
        .put("asyncEventEfficiency", async.eventEfficiency())
        .put("countedAsyncEventEfficiency", counted.async().eventEfficiency());
  }
}
