package dev.warpstep.internal.run.driver;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.rollback.Router;
import dev.warpstep.internal.kernel.rollback.SpeculativeKernel;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.run.client.Launch;
import dev.warpstep.internal.run.client.Settings;
import dev.warpstep.internal.run.peer.FinalState;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.Totals;
import java.util.List;

/** A sequential run that executes each event, rolls it back, and executes it again. */
public final class RollbackRun {
  private static final Router NO_PEERS =
      new Router() {
        @Override
        public void send(int event) {
          throw new AssertionError("a sequential run has no other peer");
        }

        @Override
        public void retract(int event, double sendTime) {}

        @Override
        public void confirm(int event) {}
      };

  private RollbackRun() {}

  /** Runs a simulation that stores nothing, whichever engine it names. */
  public static Result run(Simulation simulation) {
    return new Launch((Settings) simulation.engine(Engine.SEQUENTIAL))
        .run(plan -> List.of(toEnd(plan)));
  }

  private static PeerOutcome toEnd(Plan plan) {
    Shard shard =
        new Shard(
            plan.definition(),
            plan.run(),
            plan.statistics(),
            plan.placement().shareOf(0),
            OutputSink.DISCARD,
            true);
    CommittedEffects committed = shard.committed();
    DirectKernel direct = DirectKernel.alone(shard, Observer.NONE);
    SpeculativeKernel kernel =
        new SpeculativeKernel(shard, direct, NO_PEERS, (superstep, count) -> {});
    Instant everything = new Instant();
    double end = plan.run().end();
    direct.start();
    while (committed.fault() == null
        && kernel.next() != EventPool.NONE
        && shard.nextTime() < Math.min(end, shard.stops().committedEnd())
        && !plan.stopCondition().getAsBoolean()) {
      processOne(kernel);
      kernel.rollBackAll();
      processOne(kernel);
      kernel.commit(everything);
    }
    Totals totals = Totals.ofOnePeer(committed, 0);
    double reached = Math.min(shard.nextTime(), end);
    return new PeerOutcome(
        FinalState.of(plan, shard, direct, reached, totals.latest(), shard.stops().isCertain()),
        totals,
        PeerOutcome.Stored.NOTHING,
        List.of());
  }

  private static void processOne(SpeculativeKernel kernel) {
    kernel.process(kernel.next());
    kernel.endSuperstep();
  }
}
