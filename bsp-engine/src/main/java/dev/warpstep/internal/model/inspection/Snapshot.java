package dev.warpstep.internal.model.inspection;

import dev.warpstep.internal.model.inspection.ModelObjects.Cell;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The hashes of a model's cells before it runs. The nearest small ones are compared at each look,
 * and the rest as often as costs next to nothing.
 */
final class Snapshot {
  private static final int VALUES_IN_EACH_LOOK = 2000;

  /** Comparing the rest takes at most one part in so many of the time. */
  private static final int TIME_PER_COMPARISON = 200;

  private record Hashed(Cell cell, long hash) {
    boolean hasChanged() {
      try {
        return cell.hash() != hash;
      } catch (RuntimeException changingNow) {
        return true;
      }
    }
  }

  private final List<Hashed> near = new ArrayList<>();
  private final List<Hashed> rest = new ArrayList<>();
  private long restDueNanos;

  Snapshot(List<Cell> cells) {
    long began = System.nanoTime();
    int room = VALUES_IN_EACH_LOOK;
    for (Cell cell : cells) {
      int size = cell.size();
      boolean fits = size > 0 && size <= room / 2;
      room -= fits ? size : 0;
      (fits ? near : rest).add(new Hashed(cell, cell.hash()));
    }
    putOffRest(began);
  }

  /** Returns the nearest change among the cells that are due, or among all. */
  synchronized Optional<OutsideState> firstChange(boolean all) {
    Optional<OutsideState> change = firstChangeIn(near);
    long now = System.nanoTime();
    if (change.isEmpty() && (all || now - restDueNanos > 0)) {
      change = firstChangeIn(rest);
      putOffRest(now);
    }
    return change;
  }

  private void putOffRest(long began) {
    restDueNanos = began + TIME_PER_COMPARISON * (System.nanoTime() - began);
  }

  private static Optional<OutsideState> firstChangeIn(List<Hashed> cells) {
    for (Hashed each : cells) {
      if (each.hasChanged()) {
        return Optional.of(each.cell().changed());
      }
    }
    return Optional.empty();
  }
}
