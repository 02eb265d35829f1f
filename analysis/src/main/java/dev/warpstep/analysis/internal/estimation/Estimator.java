package dev.warpstep.analysis.internal.estimation;

import java.util.Optional;

/** A method of estimation. */
public interface Estimator {
  /** Estimates the metrics of the distributor's simulation. */
  Estimates estimate(WorkDistributor distributor, Request request);

  /** Returns what the pieces say that finished before a failure, if the method can do with some. */
  default Optional<Estimates> fromFinishedPieces(WorkDistributor distributor) {
    return Optional.empty();
  }
}
