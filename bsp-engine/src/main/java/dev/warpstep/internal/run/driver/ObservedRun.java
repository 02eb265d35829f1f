package dev.warpstep.internal.run.driver;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.run.client.Launch;
import dev.warpstep.internal.run.client.Settings;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.SequentialRun;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A sequential run with an observer. */
public final class ObservedRun {
  private ObservedRun() {}

  /**
   * What an observer can see.
   *
   * @param lps the number of LPs
   * @param events the pool that the observed events live in
   * @param placements how the simulation's partition would place the LPs on a number of peers
   */
  public record Scene(int lps, EventPool events, IntFunction<Placement> placements) {}

  /** Runs a simulation on the sequential engine, whichever it names. */
  public static Result run(Simulation simulation, Function<Scene, Observer> observer) {
    return new Launch((Settings) simulation.engine(Engine.SEQUENTIAL))
        .run(
            plan ->
                List.of(
                    SequentialRun.run(
                        plan, shard -> observer.apply(sceneOf(plan, shard.events())))));
  }

  private static Scene sceneOf(Plan plan, EventPool events) {
    RunDescription run = plan.run();
    return new Scene(
        run.lps(),
        events,
        peers -> Placement.of(run.partition(), run.lps(), plan.definition().links(), peers));
  }
}
