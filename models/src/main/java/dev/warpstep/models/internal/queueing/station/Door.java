package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import java.util.Optional;

/** The jobs that wait for room in a station, oldest first. */
record Door(LongQueue words) {
  /** For each job: its slot here, then its sender and its slot there. */
  private static final int WORDS = 3;

  /**
   * A job at the door.
   *
   * @param sender the station that holds a place for it, or {@link Slots#NOBODY}
   */
  record Waiter(int slot, int sender, long sendersSlot) {}

  int size(Lp lp) {
    return words.size(lp) / WORDS;
  }

  boolean isEmpty(Lp lp) {
    return words.isEmpty(lp);
  }

  int slotAt(Lp lp, int place) {
    return (int) words.get(lp, WORDS * place);
  }

  void add(Lp lp, int slot, int sender, long sendersSlot) {
    words.addLast(lp, slot);
    words.addLast(lp, sender);
    words.addLast(lp, sendersSlot);
  }

  Waiter removeFirst(Lp lp) {
    return new Waiter(
        (int) words.removeFirst(lp), (int) words.removeFirst(lp), words.removeFirst(lp));
  }

  /** Removes a job, if it is at the door. */
  Optional<Waiter> remove(Lp lp, int slot) {
    for (int place = 0; place < size(lp); place++) {
      if (slotAt(lp, place) == slot) {
        int first = WORDS * place;
        return Optional.of(
            new Waiter(
                (int) words.removeAt(lp, first),
                (int) words.removeAt(lp, first),
                words.removeAt(lp, first)));
      }
    }
    return Optional.empty();
  }
}
