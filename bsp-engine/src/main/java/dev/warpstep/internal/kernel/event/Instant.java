package dev.warpstep.internal.kernel.event;

/**
 * A mutable point in simulation time, refined by zero-delay depth. Every event lies at a later
 * instant than the one that sent it, so a bound on instants can always advance, even through ties.
 */
public final class Instant {
  private double time = Double.POSITIVE_INFINITY;
  private int depth;

  /** Returns the simulation time. */
  public double time() {
    return time;
  }

  /** Returns the zero-delay depth. */
  public int depth() {
    return depth;
  }

  /** Moves to the same point as another. */
  public void set(Instant other) {
    time = other.time;
    depth = other.depth;
  }

  /** Moves to infinity, where a new instant starts. */
  public void reset() {
    time = Double.POSITIVE_INFINITY;
    depth = 0;
  }

  /** Moves back to the given point if that is earlier. */
  public void lowerTo(double time, int depth) {
    if (isAfter(time, depth)) {
      this.time = time;
      this.depth = depth;
    }
  }

  /** Moves back to another instant if that is earlier. */
  public void lowerTo(Instant other) {
    lowerTo(other.time, other.depth);
  }

  /** Moves back to the event, if there is one and it is earlier. */
  public void lowerTo(EventPool events, int event) {
    if (event != EventPool.NONE) {
      lowerTo(events.time(event), events.depth(event));
    }
  }

  /** Moves on to the event if that is later. */
  public void raiseTo(EventPool events, int event) {
    if (isBefore(events, event)) {
      time = events.time(event);
      depth = events.depth(event);
    }
  }

  /** Returns whether the event lies strictly before this instant. */
  public boolean isAfter(EventPool events, int event) {
    double eventTime = events.time(event);
    return eventTime < time || (eventTime == time && events.depth(event) < depth);
  }

  /** Returns whether the given point lies strictly before this instant. */
  public boolean isAfter(double time, int depth) {
    return time < this.time || (time == this.time && depth < this.depth);
  }

  /** Returns whether the event lies strictly after this instant. */
  public boolean isBefore(EventPool events, int event) {
    double eventTime = events.time(event);
    return eventTime > time || (eventTime == time && events.depth(event) > depth);
  }
}
