package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.VisitedStation;

/**
 * GG1K's loss queue. It loses an arrival when it is full, and lets a job go whenever its shadow,
 * the same queue with no limit, does. With no limit itself, it is that queue exactly.
 */
final class BoundedLossQueue extends Node {
  private final Cursor services;
  private final long capacity;
  private final long firstJobs;
  private final long firstInShadow;
  private long jobs;
  private long inShadow;
  private long fromEmpty;
  private long fromFull;
  private boolean overflowed;

  BoundedLossQueue(BatchPlan timeline, int number, VisitedStation site, Starts starts, int batch) {
    double backlog = starts.lastDeparture[batch] - timeline.start(batch);
    if (backlog < 0) {
      services = Cursor.atBlock(timeline, number, starts, batch);
    } else {
      double workDone = starts.total[batch] - backlog;
      services = Cursor.reaching(timeline, number, starts, workDone);
      next = timeline.start(batch) + (services.total() - workDone);
      inShadow = (long) starts.drawn[batch] - services.drawn() + 1;
    }
    capacity = site.drops() ? site.capacity() : Long.MAX_VALUE - 1;
    jobs = Math.min(inShadow, (long) starts.jobs[batch]);
    fromFull = capacity;
    firstJobs = jobs;
    firstInShadow = inShadow;
  }

  @Override
  public long jobs() {
    return jobs;
  }

  @Override
  public boolean arrive(double now) {
    if (inShadow++ == 0) {
      next = now + services.next();
    }
    overflowed |= inShadow > capacity;
    boolean admitted = jobs < capacity;
    shift(1);
    return admitted;
  }

  @Override
  public boolean fire() {
    next = --inShadow == 0 ? NEVER : next + services.next();
    boolean leaves = jobs > 0;
    shift(-1);
    return leaves;
  }

  private void shift(int change) {
    jobs = Math.max(0, Math.min(capacity, jobs + change));
    fromEmpty = Math.max(0, Math.min(capacity, fromEmpty + change));
    fromFull = Math.max(0, Math.min(capacity, fromFull + change));
  }

  @Override
  public double[] summary() {
    return new QueueLengthChange(
            firstJobs, jobs, inShadow - firstInShadow, fromEmpty, fromFull, overflowed)
        .toRow();
  }
}
