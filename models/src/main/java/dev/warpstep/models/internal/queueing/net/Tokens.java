package dev.warpstep.models.internal.queueing.net;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Lines;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.net.Subnet.Cell;
import dev.warpstep.models.internal.queueing.net.Subnet.Condition;
import dev.warpstep.models.internal.queueing.net.Subnet.Rule;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The jobs at a subnet's places, each in a slot. One that waits for room counts at its place, but
 * enables nothing.
 *
 * @param held a line for each cell
 * @param waiting likewise
 */
record Tokens(Subnet subnet, Slots slots, Lines held, Lines waiting) {
  /** Takes the job in a slot at its service point's place. */
  void put(Lp lp, int slot) {
    ServicePoint at = slots.pointOf(lp, slot);
    Cell cell = subnet.cellOf(at);
    boolean fits = fits(lp, cell);
    if (fits || cell.waits()) {
      (fits ? held : waiting).add(lp, cell.index(), slot);
      slots.arrived.set(lp, slot, lp.now());
      at.meter.population(lp, 1);
    } else {
      slots.lose(lp, slot, Quantity.DROP_RATE);
    }
  }

  /** Returns whether a job would be dropped, for a token that was there before this instant. */
  boolean dropsForEarlierToken(Lp lp, ServicePoint at) {
    Cell cell = subnet.cellOf(at);
    return !cell.waits()
        && !fits(lp, cell)
        && subnet.cellsOfPlace.get(cell.place()).stream()
            .anyMatch(other -> count(lp, other) > 0 && since(lp, held, other) < lp.now());
  }

  /** Removes a token, and returns its slot. */
  int take(Lp lp, Cell cell) {
    int line = cell.index();
    int entry =
        switch (cell.order()) {
          case LCFS -> held.last(lp, line);
          case RANDOM -> held.at(lp, line, lp.random().nextInt(held.size(lp, line)));
          default -> held.first(lp, line);
        };
    int slot = (int) held.remove(lp, line, entry);
    slots.pointOf(lp, slot).meter.left(lp, slots.arrived.get(lp, slot));
    return slot;
  }

  /**
   * Lets in the oldest job that waits at a place and fits, and returns its cell if there was one.
   */
  @Nullable Cell admitOne(Lp lp, int place) {
    Cell oldest = null;
    for (Cell cell : subnet.cellsOfPlace.get(place)) {
      if (waiting.size(lp, cell.index()) > 0
          && fits(lp, cell)
          && (oldest == null || since(lp, waiting, cell) < since(lp, waiting, oldest))) {
        oldest = cell;
      }
    }
    if (oldest != null) {
      int line = oldest.index();
      held.add(lp, line, waiting.remove(lp, line, waiting.first(lp, line)));
    }
    return oldest;
  }

  /** Returns how many firings of a mode may be under way. */
  int enablingDegree(Lp lp, Rule rule) {
    for (Condition inhibitor : rule.inhibitors()) {
      if (count(lp, inhibitor.cell()) >= inhibitor.count()) {
        return 0;
      }
    }
    int degree = rule.mode().servers();
    for (Condition input : rule.inputs()) {
      degree = Math.min(degree, count(lp, input.cell()) / input.count());
    }
    return degree;
  }

  private int count(Lp lp, Cell cell) {
    return held.size(lp, cell.index());
  }

  private boolean fits(Lp lp, Cell cell) {
    long atPlace = 0;
    if (cell.placeRoom() < Integer.MAX_VALUE) {
      for (Cell other : subnet.cellsOfPlace.get(cell.place())) {
        atPlace += count(lp, other);
      }
    }
    return count(lp, cell) < cell.room() && atPlace < cell.placeRoom();
  }

  /** Returns when the first job of a cell's line came. */
  private double since(Lp lp, Lines lines, Cell cell) {
    return slots.arrived.get(lp, (int) lines.value(lp, lines.first(lp, cell.index())));
  }
}
