package dev.warpstep.model;

/** The logical process that a handler is running for. It is valid only during that call. */
public interface Lp {
  /** Returns this LP's id. */
  int id();

  /** Returns the simulation time. */
  double now();

  /** Returns this LP's own random numbers, which are rolled back with its state. */
  RandomStream random();

  /** Sends an event of no particular type. See {@link #send(int, double, EventType)}. */
  Outgoing send(int destination, double delay);

  /**
   * Sends an event to any LP, this one included.
   *
   * <p>Events happen in the order of time, zero-delay depth, priority, sender id and order of
   * sending. A delay too small to change the clock is a zero delay: the event gets the depth of the
   * current one plus 1, and so follows it. Other events, and those of {@link Model#start}, have
   * depth 0. An event with an infinite delay never happens. A negative or NaN delay, an unknown LP,
   * or a depth above 100,000 fails the run. So do delays that are by design too short for the clock
   * to resolve, such as 1e-7 at time 1e9; a rare tiny draw does not.
   */
  Outgoing send(int destination, double delay, EventType type);

  /** Sends this LP an event. */
  default Outgoing schedule(double delay, EventType type) {
    return send(id(), delay, type);
  }

  /** Like {@link #send(int, double)}, for an exact time that is not in the past. */
  Outgoing sendAt(int destination, double time);

  /** Like {@link #send(int, double, EventType)}, for an exact time that is not in the past. */
  Outgoing sendAt(int destination, double time, EventType type);

  /**
   * Cancels a timer that this LP got from {@link Outgoing#asTimer}.
   *
   * @return false if it has fired or was cancelled before, or if {@code timer} is 0
   */
  boolean cancel(long timer);
}
