package dev.warpstep.analysis.internal.estimation.timeparallel;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.estimation.Estimates;
import dev.warpstep.analysis.internal.estimation.Estimator;
import dev.warpstep.analysis.internal.estimation.Request;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.analysis.internal.estimation.timeparallel.feedforward.FeedForward;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Algorithm;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Experiment;
import dev.warpstep.analysis.internal.estimation.timeparallel.network.Topology;
import dev.warpstep.analysis.internal.estimation.timeparallel.states.MarkovPrefix;
import dev.warpstep.analysis.internal.estimation.timeparallel.states.StateMatching;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;

/**
 * Estimates a queueing network's metrics by time-parallel simulation. The option {@code algorithm}
 * overrides the choice that follows from the network, and {@code arrivals} gives the length of the
 * run in place of the end time.
 */
public final class TimeParallelEstimator implements Estimator {
  private static final String ALGORITHM = "algorithm";
  private static final String ARRIVALS = "arrivals";

  private static final int DEFAULT_BATCHES = 64;
  private static final long MOST_STATION_BATCHES = 2_000_000;
  private static final double MOST_ARRIVALS = 1e12;

  @Override
  public Estimates estimate(WorkDistributor distributor, Request request) {
    check(request);
    int batches = request.piecesOr(DEFAULT_BATCHES);
    Experiment experiment = Experiment.of(distributor.prepared(), batches, arrivals(request));
    Topology network = experiment.network();
    if ((long) batches * network.size() > MOST_STATION_BATCHES) {
      throw new InvalidInputException(
          "The number of batches times that of stations must be at most %s, not %s times %s."
              .formatted(MOST_STATION_BATCHES, batches, network.size()));
    }
    String label = request.options().get(ALGORITHM);
    Algorithm algorithm =
        label == null ? Algorithm.fitting(network) : Algorithm.named(label, network);
    Estimates found =
        switch (algorithm) {
          case MARKOV_PREFIX ->
              new MarkovPrefix(distributor, experiment)
                  .estimate()
                  .reviewedBy(distributor.prepared());
          case RECURRENT_STATE, SUBSTATE ->
              new StateMatching(distributor, experiment, algorithm)
                  .estimate()
                  .reviewedBy(distributor.prepared());
          default -> fromEmpty(distributor, experiment, algorithm);
        };
    request.metrics().forEach(name -> Suggestions.lookUp("metric", name, found.metrics()));
    return found;
  }

  /** These algorithms begin with an empty network, so a run up to an end time needs a warm-up. */
  private static Estimates fromEmpty(
      WorkDistributor given, Experiment experiment, Algorithm algorithm) {
    WorkDistributor distributor = experiment.arrivals() == 0 ? given.withFixedWarmup() : given;
    Experiment warmed =
        new Experiment(
            experiment.network(),
            distributor.prepared().run(),
            experiment.batches(),
            experiment.arrivals());
    return new FeedForward(distributor, warmed, algorithm)
        .estimate()
        .reviewedBy(distributor.prepared());
  }

  private static void check(Request request) {
    if (request.precision().isPresent()) {
      throw new InvalidInputException(
          "Time-parallel simulation cuts up a run of fixed length, so it takes no precision; give a later end time for tighter intervals.");
    }
    request.allowOptions(ALGORITHM, ARRIVALS);
  }

  private static double arrivals(Request request) {
    String text = request.options().get(ARRIVALS);
    if (text == null) {
      return 0;
    }
    double arrivals = Numbers.parse("The option arrivals", text).doubleValue();
    if (arrivals < 1 || arrivals > MOST_ARRIVALS) {
      throw new InvalidInputException(
          "The option arrivals must be from 1 to 1e12, not '" + text + "'.");
    }
    return arrivals;
  }
}
