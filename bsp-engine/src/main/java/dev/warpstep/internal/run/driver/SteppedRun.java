package dev.warpstep.internal.run.driver;

import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.statistics.RunningTotals;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.declaration.Definition;

/** A sequential run that stores nothing, has no end, and goes as far as its caller asks. */
public final class SteppedRun {
  private final Shard shard;
  private final DirectKernel kernel;
  private final RunningTotals totals;
  private double now;

  SteppedRun(Definition definition, RunDescription endless, LpShare all) {
    shard =
        new Shard(
            definition,
            endless,
            StatisticsPlan.of(definition, endless, false),
            all,
            OutputSink.DISCARD,
            false);
    kernel = DirectKernel.alone(shard, Observer.IN_TIME_ORDER);
    totals = new RunningTotals(definition.statistics(), shard.committed().accumulators());
    kernel.start();
    requireNoFault();
    processThrough(0);
  }

  /** Returns the time that the run has reached. */
  public double now() {
    return now;
  }

  /** Returns the time of the next event, or infinity. */
  public double nextTime() {
    return shard.nextTime();
  }

  /** Returns the number of events so far. */
  public long events() {
    return shard.committed().events();
  }

  /** Returns the statistics, which follow the run. */
  public RunningTotals totals() {
    return totals;
  }

  /** Processes all events of {@link #nextTime}, which must be finite. */
  public void step() {
    processThrough(nextTime());
  }

  /** Processes the events before a time, unless the run is past it. */
  public void advanceTo(double time) {
    processBefore(time);
    now = Math.max(now, time);
  }

  /** Runs the model's finish handlers. */
  public void finish() {
    kernel.finish(now);
    requireNoFault();
  }

  private void processThrough(double time) {
    processBefore(Math.nextUp(time));
    now = time;
  }

  private void processBefore(double limit) {
    while (nextTime() < limit) {
      kernel.processSome(limit, Integer.MAX_VALUE);
      requireNoFault();
    }
  }

  private void requireNoFault() {
    Fault fault = shard.committed().fault();
    if (fault != null) {
      throw fault.exception();
    }
  }
}
