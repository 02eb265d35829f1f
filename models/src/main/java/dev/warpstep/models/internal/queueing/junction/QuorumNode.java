package dev.warpstep.models.internal.queueing.junction;

import dev.warpstep.model.Event;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Parts;
import dev.warpstep.models.internal.queueing.job.SlotNumbers;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quorum;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A join or a semaphore that keeps a job's tasks until enough have come. After that a join discards
 * the rest, and a semaphore lets them pass.
 */
final class QuorumNode implements Node {
  /**
   * The state that all such nodes declare together.
   *
   * @param arrived by family, the tasks so far, until all have come
   * @param newest by family, the slot of the last task that is kept, until they are enough
   * @param earlier for each slot, that of the task before it
   */
  record State(Slots slots, LongMap arrived, LongMap newest, SlotNumbers earlier) {
    State(Setup setup, Slots slots) {
      this(
          slots,
          setup.longMap("quorum.arrived"),
          setup.longMap("quorum.newest"),
          new SlotNumbers(setup, "quorum.earlier"));
    }
  }

  private final Jobs jobs;
  private final Reunions reunions;
  private final State state;
  private final Slots slots;
  private final boolean isSemaphore;
  private final List<Quorum> quorums;
  private final List<String> classes;

  QuorumNode(Parts parts, Station.Join join, int lp, Reunions reunions, State state) {
    jobs = parts.jobs();
    this.reunions = reunions;
    this.state = state;
    slots = state.slots();
    isSemaphore = join.isSemaphore();
    quorums = parts.byPoint(lp, Visit::quorum);
    classes = parts.byPoint(lp, visit -> visit.jobClass().name());
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event task) {
    if (at.depth == 0) {
      pass(lp, at, task, true);
      return;
    }
    long family = jobs.word(lp, at, task, jobs.luggage.family(at.depth - 1));
    long arrived = state.arrived().getOrDefault(lp, family, 0) + 1;
    boolean isLast = arrived == siblings(lp, at, task);
    if (isLast) {
      state.arrived().remove(lp, family);
    } else {
      state.arrived().put(lp, family, arrived);
    }
    int newest = (int) state.newest().getOrDefault(lp, family, Slots.NOBODY);
    if (arrived > 1 && newest == Slots.NOBODY) {
      pass(lp, at, task, isSemaphore);
    } else if (isLast || isEnough(lp, at, arrived, newest)) {
      state.newest().remove(lp, family);
      releaseKept(lp, newest);
      pass(lp, at, task, true);
    } else {
      state.newest().put(lp, family, keep(lp, at, task, newest));
    }
  }

  private long siblings(Lp lp, ServicePoint at, Event task) {
    return at.siblings == ServicePoint.VARYING
        ? jobs.word(lp, at, task, jobs.luggage.taskCount(at.depth - 1))
        : at.siblings;
  }

  private boolean isEnough(Lp lp, ServicePoint at, long arrived, int newest) {
    Quorum quorum = quorums.get(at.index);
    if (quorum.byClass().isEmpty()) {
      return arrived >= quorum.tasks();
    }
    Map<String, Integer> lacking = new HashMap<>(quorum.byClass());
    lacking.merge(classes.get(at.index), -1, Integer::sum);
    for (int slot = newest; slot != Slots.NOBODY; slot = earlier(lp, slot)) {
      lacking.merge(classes.get(slots.pointOf(lp, slot).index), -1, Integer::sum);
    }
    return lacking.values().stream().allMatch(count -> count <= 0);
  }

  private int earlier(Lp lp, int slot) {
    return (int) state.earlier().get(lp, slot);
  }

  private int keep(Lp lp, ServicePoint at, Event task, int newest) {
    int slot = slots.store(lp, at, task);
    slots.arrived.set(lp, slot, lp.now());
    state.earlier().set(lp, slot, newest);
    at.meter.population(lp, 1);
    return slot;
  }

  private void releaseKept(Lp lp, int newest) {
    Deque<Integer> oldestFirst = new ArrayDeque<>();
    for (int slot = newest; slot != Slots.NOBODY; slot = earlier(lp, slot)) {
      oldestFirst.addFirst(slot);
    }
    for (int slot : oldestFirst) {
      ServicePoint at = slots.pointOf(lp, slot);
      at.meter.population(lp, -1);
      at.meter.responded(lp, slots.arrived.get(lp, slot));
      if (isSemaphore) {
        slots.forward(lp, slot, at.leave(lp));
      } else {
        slots.vacate(lp, slot);
      }
    }
  }

  private void pass(Lp lp, ServicePoint at, Event task, boolean goesOn) {
    at.meter.responded(lp, lp.now());
    if (goesOn) {
      reunions.sendOn(lp, at, task);
    }
  }
}
