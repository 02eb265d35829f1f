package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;

/**
 * Keeps tasks, sorted by family, until a family is complete. New families enter near the back and
 * old ones leave near the front, so few entries move. One instance serves all joins that wait for
 * every task of a fixed number; {@link QuorumNode} has the others.
 */
final class JoinNode implements Node {
  private final Jobs jobs;
  private final Reunions reunions;
  private final LongQueue families;
  private final DoubleQueue arrivals;

  JoinNode(Setup setup, Jobs jobs, Reunions reunions) {
    this.reunions = reunions;
    this.jobs = jobs;
    families = setup.longQueue("join.families");
    arrivals = setup.doubleQueue("join.arrivals");
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event task) {
    if (at.siblings > 1) {
      long family = jobs.word(lp, at, task, jobs.luggage.family(at.depth - 1));
      int first = countBelow(lp, family);
      int end = countBelow(lp, family + 1);
      if (end - first + 1 < at.siblings) {
        insert(lp, end, family);
        at.meter.population(lp, 1);
        return;
      }
      for (int sibling = first; sibling < end; sibling++) {
        at.meter.responded(lp, arrivals.get(lp, sibling));
      }
      at.meter.population(lp, first - end);
      remove(lp, first, end - first);
    }
    at.meter.responded(lp, lp.now());
    reunions.sendOn(lp, at, task);
  }

  private int countBelow(Lp lp, long family) {
    int low = 0;
    int high = families.size(lp);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (families.get(lp, middle) < family) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Makes room from the nearer end. */
  private void insert(Lp lp, int index, long family) {
    int size = families.size(lp);
    if (index < size / 2) {
      families.addFirst(lp, 0);
      arrivals.addFirst(lp, 0);
      for (int to = 0; to < index; to++) {
        move(lp, to + 1, to);
      }
    } else {
      families.addLast(lp, 0);
      arrivals.addLast(lp, 0);
      for (int to = size; to > index; to--) {
        move(lp, to - 1, to);
      }
    }
    families.set(lp, index, family);
    arrivals.set(lp, index, lp.now());
  }

  private void remove(Lp lp, int first, int count) {
    for (int from = first - 1; from >= 0; from--) {
      move(lp, from, from + count);
    }
    for (int i = 0; i < count; i++) {
      families.removeFirst(lp);
      arrivals.removeFirst(lp);
    }
  }

  private void move(Lp lp, int from, int to) {
    families.set(lp, to, families.get(lp, from));
    arrivals.set(lp, to, arrivals.get(lp, from));
  }
}
