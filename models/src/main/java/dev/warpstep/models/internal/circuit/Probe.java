package dev.warpstep.models.internal.circuit;

import dev.warpstep.model.Event;
import dev.warpstep.model.Lp;

/** Watches one input or output, and tells the collector of each cycle in which it is 1. */
record Probe(int pin, Wires wires, SampleSchedule sampler, Responses responses)
    implements LpBehaviour {
  @Override
  public void start(Lp lp) {
    inputChanged(lp, wires.ones(lp));
  }

  @Override
  public void inputChanged(Lp lp, long value) {
    if (value == 1) {
      sampler.request(lp, lp.now());
    }
  }

  @Override
  public void handle(Lp lp, Event event) {
    long cycle = sampler.take(lp);
    if (wires.ones(lp) == 1 && responses.awaits(cycle)) {
      responses.tellHigh(lp, pin, cycle);
      sampler.request(lp, lp.now() + 1);
    }
  }
}
