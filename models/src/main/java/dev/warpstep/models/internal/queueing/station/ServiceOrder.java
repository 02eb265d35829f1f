package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import java.util.Comparator;
import java.util.List;

/** Where a discipline puts a job in the line: by its rank, and then by its key. */
final class ServiceOrder {
  private final Discipline.Order order;
  private final DoubleArray marks;

  /** For each service point, how many others come before it whenever they have a job. */
  private final int[] ranks;

  ServiceOrder(Discipline discipline, List<Visit> visits, DoubleArray marks) {
    this.marks = marks;
    order = discipline.order();
    int sign =
        order == Discipline.Order.SHORTEST_MEAN
            ? 1
            : order == Discipline.Order.LONGEST_MEAN ? -1 : 0;
    Comparator<Visit> precedence =
        Comparator.<Visit>comparingLong(
                visit -> discipline.isByPriority() ? -(long) visit.jobClass().priority() : 0)
            .thenComparingDouble(
                visit ->
                    sign == 0 ? 0 : sign * visit.time().mean() * visit.jobClass().length().mean());
    ranks =
        visits.stream()
            .mapToInt(
                visit ->
                    (int)
                        visits.stream()
                            .filter(other -> precedence.compare(other, visit) < 0)
                            .count())
            .toArray();
  }

  int rankOf(ServicePoint at) {
    return ranks[at.index];
  }

  /**
   * Returns a new job's key, given its service time if the order goes by that. A random key lies an
   * exponential distance beyond that of the last job served. That distance has no memory, so every
   * waiting job of the rank is equally likely to have the lowest key.
   */
  double nextKey(Lp lp, ServicePoint at, double service) {
    double mark = marks.get(lp, rankOf(at));
    return switch (order) {
      case SHORTEST -> service;
      case LONGEST -> -service;
      case RANDOM -> mark + lp.random().exponential(1);
      default -> {
        marks.set(lp, rankOf(at), order == Discipline.Order.NEWEST ? mark - 1 : mark + 1);
        yield mark;
      }
    };
  }

  /** Takes the first job out of a line, and returns its slot. */
  int takeFirst(Lp lp, BufferingNode.State state) {
    double key = state.line.firstKey(lp);
    int slot = state.line.removeFirst(lp);
    if (order == Discipline.Order.RANDOM) {
      marks.set(lp, rankOf(state.slots.pointOf(lp, slot)), key);
    }
    return slot;
  }
}
