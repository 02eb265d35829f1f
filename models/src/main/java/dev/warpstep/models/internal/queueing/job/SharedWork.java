package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;

/**
 * The work left of jobs that are served at a speed for each service point.
 *
 * <p>While they are few they are a list, and each has its own remainder. From then on each service
 * point has a heap, whose level is the service that a job would have had since the heap was last
 * empty. A job then has the level at which it is done, and its place is its slot.
 */
public final class SharedWork {
  private final Slots slots;
  private final LongQueue list;
  private final SlotNumbers work;
  private final DoubleArray speeds;
  private final SlotHeaps heaps;

  public SharedWork(Slots slots, LongQueue list, SlotNumbers work, DoubleArray speeds, int points) {
    this.slots = slots;
    this.list = list;
    this.work = work;
    this.speeds = speeds;
    heaps =
        new SlotHeaps(list, points, (lp, slot, other) -> work.get(lp, slot) < work.get(lp, other));
  }

  /** Adds a job. The places of the others may change. */
  public void add(Lp lp, int slot, double service) {
    if (heaps.areInUse(lp)) {
      int point = pointOf(lp, slot);
      if (heaps.first(lp, point) == Slots.NOBODY) {
        heaps.setLevel(lp, point, 0);
      }
      work.set(lp, slot, heaps.level(lp, point) + service);
      heaps.add(lp, point, slot);
      return;
    }
    work.set(lp, slot, service);
    list.addLast(lp, slot);
    if (list.size(lp) > SlotHeaps.LONGEST_LIST) {
      for (int listed : heaps.replaceList(lp)) {
        add(lp, listed, work.get(lp, listed));
      }
    }
  }

  public int placeOf(Lp lp, int slot) {
    if (heaps.areInUse(lp)) {
      return slot;
    }
    int place = 0;
    while (list.get(lp, place) != slot) {
      place++;
    }
    return place;
  }

  /** Removes a job, and returns its slot. */
  public int removeAt(Lp lp, int place) {
    if (!heaps.areInUse(lp)) {
      return (int) list.removeAt(lp, place);
    }
    heaps.remove(lp, pointOf(lp, place), place);
    return place;
  }

  /** Serves all jobs for a time. */
  public void advance(Lp lp, double elapsed) {
    if (heaps.areInUse(lp)) {
      for (int point = 0; point < speeds.size(lp); point++) {
        heaps.setLevel(lp, point, heaps.level(lp, point) + elapsed * speeds.get(lp, point));
      }
      return;
    }
    for (int place = 0; place < list.size(lp); place++) {
      int slot = (int) list.get(lp, place);
      work.set(lp, slot, Math.max(0, work.get(lp, slot) - elapsed * speedOf(lp, slot)));
    }
  }

  /** Returns the place of the job whose service ends first, or -1 if none is being served. */
  public int firstToEnd(Lp lp) {
    boolean inHeaps = heaps.areInUse(lp);
    int candidates = inHeaps ? speeds.size(lp) : list.size(lp);
    int first = -1;
    double soonest = Double.POSITIVE_INFINITY;
    for (int index = 0; index < candidates; index++) {
      int place = inHeaps ? heaps.first(lp, index) : index;
      double delay = place == Slots.NOBODY ? soonest : timeLeft(lp, place);
      if (delay < soonest) {
        soonest = delay;
        first = place;
      }
    }
    return first;
  }

  public double timeLeft(Lp lp, int place) {
    boolean inHeaps = heaps.areInUse(lp);
    int slot = inHeaps ? place : (int) list.get(lp, place);
    double done = inHeaps ? heaps.level(lp, pointOf(lp, slot)) : 0;
    return Math.max(0, work.get(lp, slot) - done) / speedOf(lp, slot);
  }

  private double speedOf(Lp lp, int slot) {
    return speeds.get(lp, pointOf(lp, slot));
  }

  private int pointOf(Lp lp, int slot) {
    return slots.pointOf(lp, slot).index;
  }
}
