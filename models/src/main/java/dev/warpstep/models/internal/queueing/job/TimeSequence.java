package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.routing.PhaseChain;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.time.Burst;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;

/** Draws times that may depend on earlier ones. It keeps its memory in two elements of an array. */
public interface TimeSequence {
  /** A phase, a place in a trace or a kind of spell, and then when that spell ends. */
  int WORDS = 2;

  /** Returns the next time, given the first element of its memory. */
  double next(Lp lp, int element);

  static TimeSequence of(Distribution time, DoubleArray memory, TimeGrid grid) {
    if (time instanceof Distribution.Trace trace) {
      return (lp, element) -> {
        int next = (int) memory.get(lp, element);
        memory.set(lp, element, (next + 1) % trace.values().size());
        return trace.values().get(next);
      };
    } else if (time instanceof MarkovArrivals process) {
      PhaseChain chain = new PhaseChain(process);
      return (lp, element) ->
          chain.draw(
              lp.random(), (int) memory.get(lp, element), phase -> memory.set(lp, element, phase));
    } else if (time instanceof Burst burst) {
      return new Spells(burst, memory, grid);
    }
    Sampler sampler = Sampler.of(time);
    return (lp, element) -> sampler.draw(lp.random());
  }
}
