package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleSupplier;

/** A loss queue that is simulated in the ordinary way from a known start. */
final class ExactQueue extends Node {
  private final int capacity;
  private final DoubleSupplier services;
  private final Deque<Double> departures;

  /** Takes over the departure times of the jobs that are here, and keeps them up to date. */
  ExactQueue(int capacity, DoubleSupplier services, Deque<Double> departures) {
    this.capacity = capacity;
    this.services = services;
    this.departures = departures;
    schedule();
  }

  /** Starts a queue with a constant service time, whose last departure tells all the others. */
  static ExactQueue constant(int capacity, double service, double start, double lastDeparture) {
    Deque<Double> departures = new ArrayDeque<>();
    for (double time = lastDeparture; time >= start; time -= service) {
      departures.addFirst(time);
    }
    return new ExactQueue(capacity, () -> service, departures);
  }

  @Override
  public long jobs() {
    return departures.size();
  }

  @Override
  public boolean arrive(double now) {
    // A lost job has a service time too, so that the others keep those that GG1K gives them.
    double service = services.getAsDouble();
    if (departures.size() == capacity) {
      return false;
    }
    departures.addLast((departures.isEmpty() ? now : departures.getLast()) + service);
    schedule();
    return true;
  }

  @Override
  public boolean fire() {
    departures.removeFirst();
    schedule();
    return true;
  }

  private void schedule() {
    next = departures.isEmpty() ? NEVER : departures.getFirst();
  }
}
