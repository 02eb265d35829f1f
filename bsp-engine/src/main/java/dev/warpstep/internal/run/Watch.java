package dev.warpstep.internal.run;

import dev.warpstep.Progress;

/** Times one peer's simulation, and passes its progress on at a pace that people can follow. */
final class Watch {
  private static final long REPORT_NANOS = 200_000_000;

  private final Plan plan;
  private final long began = System.nanoTime();
  private long lastReport = began;

  Watch(Plan plan) {
    this.plan = plan;
  }

  double seconds() {
    return (System.nanoTime() - began) / 1e9;
  }

  /** Reports progress if that is due, and returns whether the user wants the run to stop. */
  boolean check(long nanos, double time, long committed) {
    if (nanos - lastReport >= REPORT_NANOS) {
      lastReport = nanos;
      plan.listener().accept(new Progress(time, plan.run().end(), committed, seconds()));
    }
    return plan.stopCondition().getAsBoolean();
  }
}
