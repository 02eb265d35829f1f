package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The jobs in a service that can be interrupted, with the timers of their ends. While they are few
 * they are two lists. From then on they are a heap, and the timers go by slot.
 */
public final class RunningJobs {
  private final LongQueue slots;
  private final LongQueue timers;
  private final SlotHeaps.Order yieldsFirst;
  private final SlotHeaps heap;

  /** Takes the order in which jobs lose their servers, which must not change while they run. */
  public RunningJobs(LongQueue slots, LongQueue timers, SlotHeaps.Order yieldsFirst) {
    this.slots = slots;
    this.timers = timers;
    this.yieldsFirst = yieldsFirst;
    heap = new SlotHeaps(slots, 1, yieldsFirst);
  }

  public void add(Lp lp, int slot, long timer) {
    if (heap.areInUse(lp)) {
      while (timers.size(lp) <= slot) {
        timers.addLast(lp, 0);
      }
      timers.set(lp, slot, timer);
      heap.add(lp, 0, slot);
      return;
    }
    slots.addLast(lp, slot);
    timers.addLast(lp, timer);
    if (slots.size(lp) > SlotHeaps.LONGEST_LIST) {
      int[] listed = heap.replaceList(lp);
      long[] theirTimers = Arrays.stream(listed).mapToLong(any -> timers.removeFirst(lp)).toArray();
      for (int place = 0; place < listed.length; place++) {
        add(lp, listed[place], theirTimers[place]);
      }
    }
  }

  /** Removes a job, and returns its timer. */
  public long remove(Lp lp, int slot) {
    if (heap.areInUse(lp)) {
      heap.remove(lp, 0, slot);
      return timers.get(lp, slot);
    }
    int place = 0;
    while (slots.get(lp, place) != slot) {
      place++;
    }
    slots.removeAt(lp, place);
    return timers.removeAt(lp, place);
  }

  /**
   * Returns the job that is first to lose its server, or {@link Slots#NOBODY}.
   *
   * @param mayYield once it is false for a job, it must stay so
   */
  public int firstToYield(Lp lp, IntPredicate mayYield) {
    if (heap.areInUse(lp)) {
      while (heap.first(lp, 0) != Slots.NOBODY && !mayYield.test(heap.first(lp, 0))) {
        heap.remove(lp, 0, heap.first(lp, 0));
      }
      return heap.first(lp, 0);
    }
    int first = Slots.NOBODY;
    for (int place = 0; place < slots.size(lp); place++) {
      int slot = (int) slots.get(lp, place);
      if (mayYield.test(slot) && (first == Slots.NOBODY || yieldsFirst.precedes(lp, slot, first))) {
        first = slot;
      }
    }
    return first;
  }
}
