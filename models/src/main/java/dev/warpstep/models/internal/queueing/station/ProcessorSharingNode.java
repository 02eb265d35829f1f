package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Servers;
import java.util.List;

/**
 * Processor sharing. All jobs advance at one rate, so a single number, the service that a job would
 * have had since the station was last idle, tells when each is done. The marks count each service
 * point's jobs.
 */
final class ProcessorSharingNode extends BufferingNode {
  /** The state that all such nodes declare together. */
  record Clock(DoubleState attained, DoubleState asOf, LongState timer) {
    Clock(Setup setup) {
      this(
          setup.doubleState("sharing.attained"),
          setup.doubleState("sharing.asOf"),
          setup.longState("sharing.timer"));
    }
  }

  private final Clock clock;
  private final ServicePoint[] points;

  ProcessorSharingNode(
      Jobs jobs,
      State state,
      Servers servers,
      Deadlocks deadlocks,
      List<ServicePoint> points,
      Clock clock) {
    super(jobs, state, servers, deadlocks);
    this.points = points.toArray(ServicePoint[]::new);
    this.clock = clock;
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    double attained = attainedByNow(lp);
    state.line.add(lp, 0, attained + slots.takeService(lp, at, slot), slot);
    reshare(lp, at, 1, attained);
  }

  private double attainedByNow(Lp lp) {
    long serving = state.serving.get(lp);
    return serving == 0
        ? 0
        : clock.attained().get(lp)
            + jobs.grid.between(clock.asOf().get(lp), lp.now()) / slowdown(serving);
  }

  @Override
  void withdraw(Lp lp, ServicePoint at, int slot) {
    state.line.remove(lp, slot);
    reshare(lp, at, -1, attainedByNow(lp));
  }

  @Override
  void endService(Lp lp, Event reminder) {
    // Jobs that are done together leave together, before any arrival at that time.
    do {
      sendOffFirst(lp);
    } while (state.line.size(lp) > 0 && firstEnd(lp) == lp.now());
  }

  private void sendOffFirst(Lp lp) {
    double attained = state.line.firstKey(lp);
    int slot = state.line.removeFirst(lp);
    reshare(lp, slots.pointOf(lp, slot), -1, attained);
    sendOff(lp, slot);
  }

  @Override
  void serverFreed(Lp lp) {
    // The others got the job's share when its service ended.
  }

  private double slowdown(long serving) {
    return Math.max(1, serving * servers.share());
  }

  /**
   * Changes the number of a service point's jobs in service, and moves the next departure to match.
   */
  private void reshare(Lp lp, ServicePoint changed, int change, double attained) {
    long before = state.serving.get(lp);
    long after = state.serving.add(lp, change);
    for (ServicePoint point : points) {
      double count = state.marks.get(lp, point.index);
      double newCount = point.equals(changed) ? count + change : count;
      double gain =
          newCount / Math.max(after, servers.count()) - count / Math.max(before, servers.count());
      if (gain != 0) {
        point.meter.utilization(lp, gain);
      }
    }
    state.marks.set(lp, changed.index, state.marks.get(lp, changed.index) + change);
    clock.attained().set(lp, attained);
    clock.asOf().set(lp, lp.now());
    lp.cancel(clock.timer().get(lp));
    if (after > 0) {
      clock.timer().set(lp, jobs.remind(lp, changed, firstEnd(lp)).asTimer());
    }
  }

  private double firstEnd(Lp lp) {
    double left = Math.max(0, state.line.firstKey(lp) - clock.attained().get(lp));
    return jobs.after(lp, left * slowdown(state.serving.get(lp)));
  }
}
