package dev.warpstep.analysis.internal.estimation;

/** A method of estimation. */
public interface Estimator {
  /** Estimates the metrics of the distributor's simulation. */
  Estimates estimate(WorkDistributor distributor, Request request);
}
