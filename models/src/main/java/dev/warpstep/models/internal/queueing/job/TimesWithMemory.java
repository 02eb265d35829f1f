package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.SimulationException;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.meter.Gauges;
import dev.warpstep.models.internal.queueing.network.Gauge;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import dev.warpstep.models.internal.queueing.time.Ranges;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Draws the times that depend on earlier ones or on the load, and leaves the others to their usual
 * source.
 */
public final class TimesWithMemory implements Times {

  private final Times others;
  private final Map<Integer, Times> byPoint = new HashMap<>();
  private final DoubleArray memory;
  private final TimeGrid grid;

  private TimesWithMemory(
      Setup setup,
      ServicePoints servicePoints,
      List<Visit> visits,
      Gauges gauges,
      TimeGrid grid,
      Times others) {
    this.others = others;
    this.grid = grid;
    memory =
        setup.doubleArray("times.memory", lp -> TimeSequence.WORDS * servicePoints.at(lp).size());
    IdentityHashMap<Distribution, Times> shared = new IdentityHashMap<>();
    for (Visit visit : visits) {
      byPoint.put(
          visit.id(),
          visit.time() instanceof LoadDependent times
              ? byLoad(times, gauges.reader(Gauge.ofAllJobs(visit)))
              : shared.computeIfAbsent(visit.time(), this::remembering));
    }
  }

  /** Returns the usual source itself for a network that has no such times. */
  public static Times around(
      Times others, Setup setup, ServicePoints servicePoints, Network network, Gauges gauges) {
    List<Visit> visits =
        network.paths().visits().stream().filter(visit -> visit.time().hasMemory()).toList();
    return visits.isEmpty()
        ? others
        : new TimesWithMemory(setup, servicePoints, visits, gauges, network.ties().grid(), others);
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

  private Times remembering(Distribution time) {
    TimeSequence sequence = TimeSequence.of(time, memory, grid);
    return (lp, at) -> sequence.next(lp, TimeSequence.WORDS * at.index);
  }

  private static Times byLoad(LoadDependent times, ToDoubleFunction<Lp> load) {
    Ranges<LoadSampler> samplers = times.ranges().map(TimesWithMemory::sampler);
    return (lp, at) -> {
      int jobs = (int) load.applyAsDouble(lp);
      double factor = times.ranges().at(jobs).factorAt(jobs);
      if (!(factor >= 0 && Double.isFinite(factor))) {
        throw new SimulationException(
            "the formula of its mean service time gives no time of 0 or more for n = "
                + jobs
                + ".");
      }
      return samplers.at(jobs).draw(lp.random(), factor);
    };
  }

  private static LoadSampler sampler(LoadDependent.Range range) {
    if (range.shifted().isPresent()) {
      double mean = range.time().mean();
      double sigma = range.shifted().get().sigma();
      return (random, factor) ->
          random.truncatedNormal(factor * mean, sigma, 0, Double.POSITIVE_INFINITY);
    }
    Sampler shape = Sampler.of(range.shape());
    return (random, factor) -> factor * shape.draw(random);
  }

  /** Draws a range's times, given the factor on their mean. */
  private interface LoadSampler {
    double draw(RandomStream random, double factor);
  }
}
