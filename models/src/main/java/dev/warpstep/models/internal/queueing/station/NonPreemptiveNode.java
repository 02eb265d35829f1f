package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Servers;
import java.util.List;

/** Serves each job without a break, so that it can be sent on when its service starts. */
final class NonPreemptiveNode extends BufferingNode {
  private enum Order {
    OLDEST,
    NEWEST,
    RANDOM
  }

  private final Order order;

  /**
   * For each service point, its place in the order of priorities, which is below the number of
   * service points.
   */
  private final int[] ranks;

  NonPreemptiveNode(
      Jobs jobs, State state, Servers servers, Deadlocks deadlocks, List<ServicePoint> points) {
    super(jobs, state, servers, deadlocks);
    Discipline discipline = servers.discipline();
    order =
        switch (discipline) {
          case LCFS, PRIORITY_LCFS -> Order.NEWEST;
          case RANDOM, PRIORITY_RANDOM -> Order.RANDOM;
          default -> Order.OLDEST;
        };
    boolean ranked =
        switch (discipline) {
          case PRIORITY, PRIORITY_LCFS, PRIORITY_RANDOM -> true;
          default -> false;
        };
    ranks =
        points.stream()
            .mapToInt(
                point ->
                    ranked
                        ? (int)
                            points.stream().filter(other -> other.priority > point.priority).count()
                        : 0)
            .toArray();
  }

  @Override
  void enqueue(Lp lp, ServicePoint at, int slot) {
    if (state.serving.get(lp) + state.blocked.get(lp) < servers.count()) {
      startService(lp, at, slot);
    } else {
      int rank = ranks[at.index];
      state.line.add(lp, rank, nextKey(lp, rank), slot);
    }
  }

  @Override
  void endService(Lp lp, Event reminder) {
    state.serving.add(lp, -1);
    jobs.pointOf(reminder).meter.utilization(lp, -servers.share());
    served(lp, (int) reminder.get(jobs.slot));
  }

  @Override
  void serverFreed(Lp lp) {
    if (state.line.size(lp) > 0) {
      double key = state.line.firstKey(lp);
      int slot = state.line.removeFirst(lp);
      ServicePoint at = slots.pointOf(lp, slot);
      if (order == Order.RANDOM) {
        state.marks.set(lp, ranks[at.index], key);
      }
      startService(lp, at, slot);
    }
  }

  /**
   * A random key lies an exponential distance beyond that of the last job served. That distance has
   * no memory, so every waiting job of the rank is equally likely to have the lowest key.
   */
  private double nextKey(Lp lp, int rank) {
    double mark = state.marks.get(lp, rank);
    if (order == Order.RANDOM) {
      return mark + lp.random().exponential(1);
    }
    state.marks.set(lp, rank, order == Order.OLDEST ? mark + 1 : mark - 1);
    return mark;
  }

  private void startService(Lp lp, ServicePoint at, int slot) {
    state.serving.add(lp, 1);
    at.meter.utilization(lp, servers.share());
    at.meter.waited(lp, lp.now() - slots.arrived.get(lp, slot));
    double end = lp.now() + slots.takeService(lp, at, slot);
    dispatch(lp, at, slot, end);
    jobs.remind(lp, at, end).with(jobs.slot, slot);
  }
}
