package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.SimulationException;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.time.Burst;
import java.util.List;
import java.util.OptionalDouble;

/** The gaps of a source that goes through spells of two kinds. */
final class Spells implements TimeSequence {
  private static final int MOST_EMPTY_SPELLS = 10_000_000;

  private final DoubleArray memory;
  private final TimeGrid grid;
  private final OptionalDouble chanceOfFirst;
  private final List<Sampler> lengths;
  private final List<Sampler> gaps;

  Spells(Burst burst, DoubleArray memory, TimeGrid grid) {
    this.memory = memory;
    this.grid = grid;
    chanceOfFirst = burst.chanceOfFirst();
    lengths = burst.lengths().stream().map(Sampler::of).toList();
    gaps = burst.gaps().stream().map(Sampler::of).toList();
  }

  @Override
  public double next(Lp lp, int element) {
    double end = memory.get(lp, element + 1);
    int kind = end == 0 ? 1 : (int) memory.get(lp, element);
    double from = lp.now();
    for (int spells = 0; spells < MOST_EMPTY_SPELLS; spells++) {
      double arrival =
          from < end
              ? grid.after(from, gaps.get(kind).draw(lp.random()))
              : Double.POSITIVE_INFINITY;
      if (arrival <= end) {
        memory.set(lp, element, kind);
        memory.set(lp, element + 1, end);
        return grid.between(lp.now(), arrival);
      }
      from = Math.max(from, end);
      kind = nextKind(lp, kind);
      end = grid.after(end, lengths.get(kind).draw(lp.random()));
    }
    throw new SimulationException("its bursts are too short for any of their gaps.");
  }

  private int nextKind(Lp lp, int kind) {
    return (chanceOfFirst.isEmpty() ? kind == 1 : lp.random().chance(chanceOfFirst.getAsDouble()))
        ? 0
        : 1;
  }
}
