package dev.warpstep.analysis.internal.estimation;

/** A method of estimation. */
public interface Estimator {
  /** Estimates the metrics of the farm's simulation. */
  Estimates estimate(Farm farm, Request request);
}
