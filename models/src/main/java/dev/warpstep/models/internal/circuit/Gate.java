package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.circuit.netlist.GateType;

/** A combinational gate with a transport delay. */
final class Gate implements LpBehaviour {
  private final GateType type;
  private final int inputs;
  private final int delay;
  private final Wires wires;
  private final EventType evaluate;

  Gate(GateType type, int inputs, int delay, Wires wires, EventType evaluate) {
    this.type = type;
    this.inputs = inputs;
    this.delay = delay;
    this.wires = wires;
    this.evaluate = evaluate;
  }

  @Override
  public void start(Lp lp) {
    wires.startDriving(lp);
  }

  @Override
  public void inputChanged(Lp lp, long value) {
    if (type.isDecidedBy(value)) {
      drive(lp);
    } else if (output(lp) != wires.driven(lp)) {
      // Another input may undo this at the same time. A zero delay comes after all such changes.
      lp.send(lp.id(), 0, evaluate);
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    drive(lp);
  }

  private void drive(Lp lp) {
    wires.drive(lp, output(lp), lp.now() + delay);
  }

  private long output(Lp lp) {
    return type.output(wires.ones(lp), inputs);
  }
}
