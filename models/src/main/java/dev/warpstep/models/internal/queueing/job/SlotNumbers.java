package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;

/** A further number for each of a station's {@link Slots}, which only some networks need. */
public record SlotNumbers(DoubleQueue numbers) {
  public SlotNumbers(Setup setup, String name) {
    this(setup.doubleQueue(name));
  }

  public double get(Lp lp, int slot) {
    return numbers.get(lp, slot);
  }

  public void set(Lp lp, int slot, double value) {
    while (numbers.size(lp) <= slot) {
      numbers.addLast(lp, 0);
    }
    numbers.set(lp, slot, value);
  }
}
