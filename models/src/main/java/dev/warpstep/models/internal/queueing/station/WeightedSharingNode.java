package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.SharedWork;
import dev.warpstep.models.internal.queueing.job.SlotNumbers;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Servers;
import java.util.Arrays;
import java.util.List;

/**
 * Processor sharing by weights or priorities. No job gets more than one server, and what that
 * leaves goes to the others. The marks count each service point's jobs.
 */
final class WeightedSharingNode extends BufferingNode {
  /**
   * The state that all such nodes declare together.
   *
   * @param speeds the rate at which each service point's jobs are served
   * @param asOf the time for which the remaining services hold
   */
  record Shares(
      LongQueue slots,
      SlotNumbers remaining,
      DoubleArray speeds,
      DoubleState asOf,
      LongState timer) {
    Shares(Setup setup, ServicePoints servicePoints) {
      this(
          setup.longQueue("weighted.slots"),
          new SlotNumbers(setup, "weighted.remaining"),
          setup.doubleArray("weighted.speeds", lp -> servicePoints.at(lp).size()),
          setup.doubleState("weighted.asOf"),
          setup.longState("weighted.timer"));
    }
  }

  private final List<ServicePoint> points;
  private final double[] weights;
  private final int[] ranks;
  private final Shares shares;
  private final SharedWork work;

  WeightedSharingNode(
      Jobs jobs,
      State state,
      Servers servers,
      Deadlocks deadlocks,
      List<ServicePoint> points,
      double[] weights,
      ServiceOrder order,
      Shares shares) {
    super(jobs, state, servers, deadlocks);
    this.points = points;
    this.weights = weights;
    ranks = points.stream().mapToInt(order::rankOf).toArray();
    this.shares = shares;
    work =
        new SharedWork(slots, shares.slots(), shares.remaining(), shares.speeds(), points.size());
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    advance(lp);
    work.add(lp, slot, slots.takeService(lp, at, slot));
    reshare(lp, at, 1);
  }

  @Override
  void endService(Lp lp, Event reminder) {
    advance(lp);
    // Jobs that are done together leave together, before any arrival at that time.
    int place = (int) reminder.get(jobs.slot);
    do {
      int slot = work.removeAt(lp, place);
      reshare(lp, slots.pointOf(lp, slot), -1);
      sendOff(lp, slot);
      place = work.firstToEnd(lp);
    } while (place >= 0 && jobs.after(lp, work.timeLeft(lp, place)) == lp.now());
  }

  @Override
  void withdraw(Lp lp, ServicePoint at, int slot) {
    advance(lp);
    work.removeAt(lp, work.placeOf(lp, slot));
    reshare(lp, at, -1);
  }

  @Override
  void serverFreed(Lp lp) {
    // The others got the job's share when its service ended.
  }

  private void advance(Lp lp) {
    work.advance(lp, jobs.grid.between(shares.asOf().get(lp), lp.now()));
    shares.asOf().set(lp, lp.now());
  }

  private void reshare(Lp lp, ServicePoint changed, int change) {
    state.serving.add(lp, change);
    double[] counts = new double[points.size()];
    Arrays.setAll(
        counts, index -> state.marks.get(lp, index) + (index == changed.index ? change : 0));
    double[] speeds = speedsFor(counts);
    for (ServicePoint point : points) {
      double gain =
          counts[point.index] * speeds[point.index]
              - state.marks.get(lp, point.index) * shares.speeds().get(lp, point.index);
      if (gain != 0) {
        point.meter.utilization(lp, gain * servers.share());
      }
      shares.speeds().set(lp, point.index, speeds[point.index]);
    }
    state.marks.set(lp, changed.index, counts[changed.index]);
    remindOfFirstEnd(lp, changed);
  }

  /** Each rank shares out the servers that those before it leave. */
  private double[] speedsFor(double[] counts) {
    double[] speeds = new double[counts.length];
    double free = servers.count();
    for (int rank = 0; rank < counts.length && free > 0; rank++) {
      double[] own = new double[counts.length];
      for (int index = 0; index < counts.length; index++) {
        own[index] = ranks[index] == rank ? counts[index] : 0;
      }
      shareOut(free, own, speeds);
      free -= Arrays.stream(own).sum();
    }
    return speeds;
  }

  /** Gives whole servers to the jobs whose share would be more, until no others' is. */
  private void shareOut(double available, double[] counts, double[] speeds) {
    double[] claims = new double[counts.length];
    boolean byJob = !servers.discipline().weighsClasses();
    Arrays.setAll(
        claims, index -> counts[index] == 0 ? 0 : weights[index] / (byJob ? 1 : counts[index]));
    for (boolean capped = true; capped; ) {
      double free = available;
      double claimed = 0;
      for (int index = 0; index < counts.length; index++) {
        free -= speeds[index] == 1 ? counts[index] : 0;
        claimed += speeds[index] == 1 ? 0 : counts[index] * claims[index];
      }
      capped = false;
      for (int index = 0; index < counts.length; index++) {
        if (speeds[index] < 1 && counts[index] > 0) {
          speeds[index] = Math.min(1, free * claims[index] / claimed);
          capped |= speeds[index] == 1;
        }
      }
    }
  }

  /** The reminder carries the job's place among those in service. */
  private void remindOfFirstEnd(Lp lp, ServicePoint any) {
    lp.cancel(shares.timer().get(lp));
    int first = work.firstToEnd(lp);
    if (first >= 0) {
      double end = jobs.after(lp, work.timeLeft(lp, first));
      shares.timer().set(lp, jobs.remind(lp, any, end).with(jobs.slot, first).asTimer());
    }
  }
}
