package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.VisitedStation;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.clock.TimeScale;
import dev.warpstep.models.internal.queueing.routing.Sampler;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * The batches of a feed-forward run, and the variates of each. All times lie on a binary grid some
 * 2^-46 of the run fine, on which sums do not round. So the order in which a prefix adds them up
 * does not matter, and every batch agrees with its neighbour on where an event falls.
 */
final class BatchPlan {
  /** Sums are exact up to this many times the length of the run. */
  private static final int HEADROOM = 64;

  private final Experiment experiment;
  private final Sampler[] samplers;
  private final double end;
  private final double tick;
  private final TimeGrid fixedTimes;

  BatchPlan(Experiment experiment) {
    this.experiment = experiment;
    List<VisitedStation> sites = experiment.network().sites();
    samplers = experiment.network().samplers();
    double rate =
        sites.stream().filter(VisitedStation::isSource).mapToDouble(site -> site.rate(0)).sum();
    end =
        experiment.arrivals() == 0
            ? experiment.run().end()
            : experiment.run().warmup() + experiment.arrivals() / rate;
    if (!Double.isFinite(end)) {
      throw new InvalidInputException(
          "The option arrivals needs a source whose times have a finite mean; give an end time.");
    }
    tick = HEADROOM * Math.ulp(end);
    fixedTimes = TimeGrid.of(sites.stream().flatMapToDouble(site -> site.time().fixedTimes()));
    sites.forEach(site -> requireResolved(site.timeScale()));
  }

  private void requireResolved(TimeScale scale) {
    Optional<String> fault = scale.fault(tick, fixedTimes.inSteps(scale.size(), tick));
    if (fault.isPresent()) {
      throw new InvalidInputException(
          "In a time-parallel run to time %s, %s.".formatted(Numbers.exact(end), fault.get()));
    }
  }

  /** Returns when a batch begins, which is when the one before it ends. */
  double start(int batch) {
    return TimeGrid.NONE.inSteps(end * batch / experiment.batches(), tick);
  }

  /** Returns how many of a source's times make one block, so that about a block fills a batch. */
  long blockSize(int source) {
    double mean = experiment.network().site(source).time().mean();
    return (long) Math.ceil(end / experiment.batches() / mean);
  }

  /** Returns one block of a site's times, from its first. */
  DoubleSupplier times(int site, int block) {
    RandomStream random = experiment.stream(Experiment.Use.TIMES, site, block);
    Sampler sampler = samplers[site];
    TimeGrid grid = experiment.network().site(site).time().canTie() ? fixedTimes : TimeGrid.NONE;
    // All times that outlast the run have the same effect, and a huge one would spoil the sums.
    return () -> grid.inSteps(Math.min(sampler.draw(random), 2 * end), tick);
  }
}
