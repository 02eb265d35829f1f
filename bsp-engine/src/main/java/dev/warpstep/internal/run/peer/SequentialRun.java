package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.EventBatch;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.shard.ZeroDelayWatch;
import dev.warpstep.internal.protocol.limit.MemoryBudget;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The sequential engine: one event list on the calling thread, and no log. */
public final class SequentialRun {

  private final Plan plan;
  private final PeerFiles files;
  private final Shard shard;
  private final CommittedEffects committed;
  private final DirectKernel kernel;
  private final RunClock clock;
  private final ZeroDelayWatch loops;
  private final EventBatch batch = new EventBatch();
  private boolean stopping;

  private SequentialRun(Plan plan, PeerFiles files, Function<Shard, Observer> observer) {
    this.plan = plan;
    this.files = files;
    shard = plan.createShard(plan.placement(), 0, files.rows);
    committed = shard.committed();
    kernel = DirectKernel.alone(shard, observer.apply(shard));
    clock = new RunClock(plan);
    loops = new ZeroDelayWatch(plan.definition());
  }

  public static PeerOutcome run(Plan plan) throws IOException {
    return run(plan, shard -> Observer.NONE);
  }

  public static PeerOutcome run(Plan plan, Function<Shard, Observer> observer) throws IOException {
    try (PeerFiles files = new PeerFiles(plan, 0);
        HandlerWatch handlers = new HandlerWatch(plan)) {
      SequentialRun run = new SequentialRun(plan, files, observer);
      handlers.watch(List.of(run.kernel.running()));
      handlers.enter();
      try {
        return run.toEnd();
      } catch (OutOfMemoryError e) {
        throw run.shard.explain(e);
      }
    }
  }

  private PeerOutcome toEnd() throws IOException {
    if (!files.restoreAlone(shard)) {
      kernel.start();
    }
    double end = plan.run().end();
    // As on a peer, finding the first event is the last step of starting.
    shard.nextTime();
    clock.begin(shard);
    double reached;
    do {
      runToPause();
      reached = Math.min(shard.nextTime(), end);
      if (goesOn() && files.savesAt(reached)) {
        clock.checkpointBegins();
        files.publish(reached, files.save(shard, totals()));
        clock.checkpointTaken();
      }
    } while (reached < end && goesOn() && !stopping);
    Totals totals = totals();
    FinalState ending =
        FinalState.of(plan, shard, kernel, reached, totals.latest(), shard.stops().isCertain());
    return new PeerOutcome(ending, totals, files.finish(Optional.empty()), List.of());
  }

  private boolean goesOn() {
    return committed.fault() == null && !shard.stops().isCertain();
  }

  private void runToPause() {
    double pause = plan.run().end();
    while (shard.nextTime() < Math.min(pause, shard.stops().committedEnd())
        && committed.fault() == null) {
      double first = shard.nextTime();
      loops.check(shard, first, committed.events());
      files.rows.flushBefore(Math.min(first, committed.latest()));
      batch.run(kernel, pause, Long.MAX_VALUE);
      MemoryBudget.requireFit(shard, plan.run().tuning().memoryBudget());
      long nanos = batch.endNanos();
      double now = Math.max(first, committed.latest());
      clock.reportIfDue(nanos, now, committed.events(), files.isResumable());
      stopping |= clock.stopWanted();
      if (stopping || clock.checkpointDue(nanos)) {
        // The events of one time happen all or not at all.
        pause = Math.min(pause, Math.nextUp(now));
      }
    }
  }

  private Totals totals() {
    return files.withEarlier(Totals.ofOnePeer(committed, clock.seconds()));
  }
}
