package dev.warpstep.internal.run.driver;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import dev.warpstep.internal.run.client.Launch;
import dev.warpstep.internal.run.client.Settings;
import dev.warpstep.internal.run.peer.PeerGroup;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.SequentialRun;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs all peers in turn on the calling thread, with no job and no barrier. The result is that of a
 * real run, but for the times, so tests can afford many runs and hundreds of peers.
 */
public final class Lockstep {
  private Lockstep() {}

  /**
   * Runs a simulation. One thread gains nothing from more peers, so an adaptive run stays on one.
   */
  public static Result run(Simulation simulation) {
    return run(simulation, plan -> plan.policy(most -> 1));
  }

  /** Runs a simulation whose LPs move as a policy says, whatever its settings. */
  public static Result run(Simulation simulation, PlacementPolicy policy) {
    return run(simulation, plan -> policy);
  }

  private static Result run(
      Simulation simulation, Function<Plan, @Nullable PlacementPolicy> policy) {
    return new Launch((Settings) simulation)
        .run(
            plan -> {
              if (plan.run().engine() == Engine.SEQUENTIAL) {
                return List.of(SequentialRun.run(plan));
              }
              try (PeerGroup group = new PeerGroup()) {
                group.open(plan, policy.apply(plan));
                group.stepWhile(() -> true);
                return group.outcomes();
              }
            });
  }
}
