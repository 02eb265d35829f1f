package dev.warpstep.analysis.internal.papers.nicol;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.papers.Digests;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.SelfInitiating;

/**
 * The utilisations of one model under one seed, with a peer for each LP. Supersteps are those that
 * process events.
 *
 * @param optimum cycles per LP and tick under the optimal schedule
 * @param windowTicks the same for the window engine, with J ticks for each unlimited window; 0
 *     without lookahead
 * @param window committed events per peer and superstep at one event per superstep, on windows
 * @param async the same on Time Warp
 */
record Trial(double optimum, double windowTicks, double window, double async) {
  /** Runs with free messages are cheap, so they are this many times as long. */
  private static final int LONGER = 10;

  /** In mean cycles. It is fixed, since a window that tunes itself depends on wall time. */
  private static final double OPTIMISM = 4;

  static Trial run(ModelCase layout, int cycles, long seed) {
    Simulation model = Simulation.of(SelfInitiating.class).peers(layout.lps()).seed(seed);
    Simulation limited = layout.applyTo(model, cycles).eventLimit(1);
    Result window = Lockstep.study(limited.engine(Engine.WINDOW));
    Result async =
        Lockstep.study(limited.engine(Engine.ASYNC).optimism(OPTIMISM * layout.cycle().mean()));
    Digests.requireEqual(window, async, layout);
    return new Trial(
        OptimalSchedule.utilisation(layout, LONGER * cycles, seed),
        layout.lookahead() == 0 ? 0 : inTicks(model, layout, LONGER * cycles),
        busyShare(window),
        busyShare(async));
  }

  private static double inTicks(Simulation model, ModelCase layout, int cycles) {
    Result result = Lockstep.study(layout.applyTo(model, cycles).engine(Engine.WINDOW));
    return (double) cycles / (layout.lookahead() * result.supersteps().eventProcessing());
  }

  private static double busyShare(Result result) {
    return (double) result.events().committed()
        / (result.run().peers() * result.supersteps().eventProcessing());
  }
}
