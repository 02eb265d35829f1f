package dev.warpstep.models.internal.queueing.station;

import dev.warpstep.SimulationException;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.PhaseChain;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Burst;
import dev.warpstep.models.internal.queueing.spec.Distribution;
import dev.warpstep.models.internal.queueing.spec.MarkovArrivals;
import dev.warpstep.models.internal.queueing.spec.Paths;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Draws the times that depend on earlier ones, and leaves the others to their usual source. */
public final class TimesWithMemory implements Times {
  /** A service point remembers its phase or its kind of spell, and when that spell ends. */
  private static final int WORDS = 2;

  private static final int MOST_EMPTY_SPELLS = 10_000_000;

  private final Times others;
  private final Map<Integer, Times> byPoint = new HashMap<>();
  private final DoubleArray memory;

  private TimesWithMemory(
      Setup setup, ServicePoints servicePoints, List<Visit> visits, Times others) {
    this.others = others;
    memory = setup.doubleArray("times.memory", lp -> WORDS * servicePoints.at(lp).size());
    IdentityHashMap<Distribution, Times> shared = new IdentityHashMap<>();
    visits.forEach(
        visit ->
            byPoint.put(
                visit.id(),
                shared.computeIfAbsent(
                    visit.time(),
                    time ->
                        time instanceof Burst burst
                            ? new Spells(burst)
                            : gapsOf((MarkovArrivals) time))));
  }

  /** Returns the usual source itself for a network that has no such times. */
  public static Times around(Times others, Setup setup, ServicePoints servicePoints, Paths paths) {
    List<Visit> visits = paths.visits().stream().filter(visit -> visit.time().hasMemory()).toList();
    return visits.isEmpty() ? others : new TimesWithMemory(setup, servicePoints, visits, others);
  }

  @Override
  public void start(Lp lp) {
    others.start(lp);
  }

  @Override
  public double take(Lp lp, ServicePoint at) {
    return byPoint.getOrDefault(at.id, others).take(lp, at);
  }

  @Override
  public void promise(Lp lp, Node node) {
    others.promise(lp, node);
  }

  private Times gapsOf(MarkovArrivals process) {
    PhaseChain chain = new PhaseChain(process);
    return (lp, at) ->
        chain.draw(
            lp.random(),
            (int) memory.get(lp, WORDS * at.index),
            phase -> memory.set(lp, WORDS * at.index, phase));
  }

  private final class Spells implements Times {
    private final OptionalDouble chanceOfFirst;
    private final List<Sampler> lengths;
    private final List<Sampler> gaps;

    Spells(Burst burst) {
      chanceOfFirst = burst.chanceOfFirst();
      lengths = burst.lengths().stream().map(Sampler::of).toList();
      gaps = burst.gaps().stream().map(Sampler::of).toList();
    }

    @Override
    public double take(Lp lp, ServicePoint at) {
      double end = memory.get(lp, WORDS * at.index + 1);
      int kind = end == 0 ? 1 : (int) memory.get(lp, WORDS * at.index);
      double from = lp.now();
      for (int spells = 0; spells < MOST_EMPTY_SPELLS; spells++) {
        double arrival =
            from < end ? from + gaps.get(kind).draw(lp.random()) : Double.POSITIVE_INFINITY;
        if (arrival <= end) {
          memory.set(lp, WORDS * at.index, kind);
          memory.set(lp, WORDS * at.index + 1, end);
          return arrival - lp.now();
        }
        from = Math.max(from, end);
        kind = nextKind(lp, kind);
        end += lengths.get(kind).draw(lp.random());
      }
      throw new SimulationException("its bursts are too short for any of their gaps.");
    }

    private int nextKind(Lp lp, int kind) {
      return (chanceOfFirst.isEmpty() ? kind == 1 : lp.random().chance(chanceOfFirst.getAsDouble()))
          ? 0
          : 1;
    }
  }
}
