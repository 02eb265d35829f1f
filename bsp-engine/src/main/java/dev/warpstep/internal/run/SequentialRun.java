package dev.warpstep.internal.run;

import dev.warpstep.Result;
import dev.warpstep.internal.event.EventPool;
import dev.warpstep.internal.kernel.Committed;
import dev.warpstep.internal.kernel.DirectKernel;
import dev.warpstep.internal.kernel.Observer;
import dev.warpstep.internal.kernel.Shard;
import dev.warpstep.internal.output.OutputSink;
import java.io.IOException;
import java.util.function.Function;

/** The sequential engine: one event list on the calling thread, and no log. */
final class SequentialRun {
  private static final int EVENTS_BETWEEN_CHECKS = 1024;

  private SequentialRun() {}

  static PeerOutcome run(Plan plan) throws IOException {
    return run(plan, events -> Observer.NONE);
  }

  static PeerOutcome run(Plan plan, Function<EventPool, Observer> observer) throws IOException {
    try (OutputSink outputs = plan.openOutputs(0)) {
      Shard shard = plan.createShard(0, outputs, false);
      try {
        return run(plan, shard, outputs, observer.apply(shard.events()));
      } catch (OutOfMemoryError e) {
        throw shard.explain(e);
      }
    }
  }

  private static PeerOutcome run(Plan plan, Shard shard, OutputSink outputs, Observer observer)
      throws IOException {
    DirectKernel kernel =
        new DirectKernel(
            shard,
            event -> {
              throw new AssertionError("a sequential run has no other peer");
            },
            observer);
    Committed committed = shard.committed();
    double stopTime = plan.run().end();
    Watch watch = new Watch(plan);
    kernel.start();
    while (shard.nextTime() < stopTime && committed.fault() == null) {
      outputs.flushBefore(shard.nextTime());
      kernel.processBefore(stopTime, EVENTS_BETWEEN_CHECKS);
      if (watch.check(System.nanoTime(), committed.latest(), committed.events())) {
        // The events of one time happen all or not at all.
        stopTime = Math.min(stopTime, Math.nextUp(committed.latest()));
      }
    }
    double seconds = watch.seconds();
    long events = committed.events();
    return new PeerOutcome(
        Ending.of(plan, shard, kernel, shard.nextTime(), committed.latest()),
        new Result.Events(events, events, 0, 0, 0),
        new Result.Supersteps(0, 0, 0),
        events,
        seconds);
  }
}
