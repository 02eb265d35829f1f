package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.circuit.netlist.LogicFunction;

/** A gate of any function, with a transport delay. One with no inputs is a constant. */
record Lut(LogicFunction function, int delay, Wires wires, EventType evaluate)
    implements LpBehaviour {
  @Override
  public void start(Lp lp) {
    wires.startDriving(lp);
  }

  @Override
  public void inputChanged(Lp lp, long value) {
    if (wires.output(lp, function) != wires.driven(lp)) {
      // Another input may undo this at the same time. A zero delay comes after all such changes.
      lp.send(lp.id(), 0, evaluate);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    wires.drive(lp, wires.output(lp, function), lp.now() + delay);
  }
}
