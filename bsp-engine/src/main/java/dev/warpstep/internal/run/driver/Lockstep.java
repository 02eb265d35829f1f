package dev.warpstep.internal.run.driver;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.protocol.NullMessageRules;
import dev.warpstep.internal.protocol.gvt.PeerStatus;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import dev.warpstep.internal.run.client.Launch;
import dev.warpstep.internal.run.client.Settings;
import dev.warpstep.internal.run.peer.PeerGroup;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.SequentialRun;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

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
    return run(simulation, (group, plan) -> group.open(plan, plan.policy(most -> 1)), status -> {});
  }

  /** Runs a simulation whose LPs move as a policy says, whatever its settings. */
  public static Result run(Simulation simulation, PlacementPolicy policy) {
    return run(simulation, (group, plan) -> group.open(plan, policy), status -> {});
  }

  /** Runs a protocol as its paper has it, with no limits that serve only pauses and memory. */
  public static Result study(Simulation simulation) {
    return study(simulation, NullMessageRules.CARRIERS);
  }

  /** Likewise, with other rules for null messages than usual. */
  public static Result study(Simulation simulation, NullMessageRules rules) {
    return run(simulation, (group, plan) -> group.open(plan.forStudy(rules), null), status -> {});
  }

  /** Likewise, and shows the outcome of every barrier. */
  public static Result study(Simulation simulation, Consumer<PeerStatus> watcher) {
    return run(
        simulation,
        (group, plan) -> group.open(plan.forStudy(NullMessageRules.CARRIERS), null),
        watcher);
  }

  /** Runs a simulation with a fixed placement, and shows the outcome of every barrier. */
  public static Result watch(Simulation simulation, Consumer<PeerStatus> watcher) {
    return run(simulation, (group, plan) -> group.open(plan, null), watcher);
  }

  private static Result run(
      Simulation simulation, BiConsumer<PeerGroup, Plan> opening, Consumer<PeerStatus> watcher) {
    return new Launch((Settings) simulation)
        .run(
            plan -> {
              if (plan.run().engine() == Engine.SEQUENTIAL) {
                return List.of(SequentialRun.run(plan));
              }
              try (PeerGroup group = new PeerGroup()) {
                opening.accept(group, plan);
                group.stepWhile(
                    () -> {
                      watcher.accept(group.status());
                      return true;
                    });
                return group.outcomes();
              }
            });
  }
}
