package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.circuit.netlist.Vectors;

/** An input that plays its own column of the vectors, always one change ahead. */
record PrimaryInput(int column, Vectors vectors, Wires wires, Clock clock, EventType advance)
    implements LpBehaviour {
  @Override
  public void start(Lp lp) {
    wires.startDriving(lp, vectors.bit(lp, 0, column));
    sendNextChange(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    sendNextChange(lp);
  }

  private void sendNextChange(Lp lp) {
    for (int vector = (int) clock.cycleAt(lp.now()) + 1; vector < vectors.count(); vector++) {
      long value = vectors.bit(lp, vector, column);
      if (value != wires.driven(lp)) {
        wires.drive(lp, value, clock.start(vector));
        lp.sendAt(lp.id(), clock.start(vector), advance);
        return;
      }
    }
  }
}
