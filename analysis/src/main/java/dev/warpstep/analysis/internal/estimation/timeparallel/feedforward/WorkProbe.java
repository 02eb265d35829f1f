package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import java.util.function.DoubleSupplier;

/**
 * Reduces a batch's arrivals at a queue with no limit to one step of Greenberg, Lubachevsky and
 * Mitrani's prefix: the last departure D becomes max(D + work, the last departure from empty).
 */
final class WorkProbe extends Node {
  private final DoubleSupplier services;
  private double arrivals;
  private double work;
  private double lastDeparture = Double.NEGATIVE_INFINITY;

  WorkProbe(DoubleSupplier services) {
    this.services = services;
  }

  /** Works out the start of the next batch from a batch's start and summary. */
  static void carry(Starts starts, int batch, double[] summary) {
    starts.addBlock(batch, summary);
    starts.lastDeparture[batch + 1] =
        Math.max(starts.lastDeparture[batch] + summary[1], summary[2]);
  }

  @Override
  public boolean arrive(double now) {
    double service = services.getAsDouble();
    arrivals++;
    work += service;
    lastDeparture = Math.max(lastDeparture, now) + service;
    return true;
  }

  @Override
  public double[] summary() {
    return new double[] {arrivals, work, lastDeparture};
  }
}
