package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;

/** A D flip-flop. It keeps its own time, so there is no clock LP, and sleeps while D equals Q. */
record FlipFlop(int delay, Wires wires, Clock clock, SampleSchedule sampler)
    implements LpBehaviour {
  @Override
  public void start(Lp lp) {
    wires.startDriving(lp);
    inputChanged(lp, wires.ones(lp));
  }

  @Override
  public void inputChanged(Lp lp, long value) {
    if (value != wires.driven(lp)) {
      sampler.request(lp, lp.now());
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    wires.drive(lp, wires.ones(lp), clock.start(sampler.take(lp) + 1) + delay);
  }
}
