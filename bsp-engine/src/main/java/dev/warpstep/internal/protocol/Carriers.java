package dev.warpstep.internal.protocol;

import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Cai and Turner's carrier null messages. A peer that waits for the end of its own shortest cycle
 * sends one round it, with a time that ignores that wait. Each peer on the way lowers the time to
 * what it could send for other reasons, and adds its lookahead. What comes back bounds all events
 * on the cycle but those that the first peer causes itself, and it knows of those.
 *
 * <p>In a frame a carrier is its time, and the rest of its route after the receiver.
 */
final class Carriers {
  /** What a carrier needs to know of the peer that it passes. */
  interface Station {
    /** Returns a time before which the peer processes nothing, unless it comes from that source. */
    double earliestApartFrom(int source);

    /**
     * Returns a time before which the peer sends nothing, if it processes nothing before another.
     */
    double outputBound(int destination, double earliest);
  }

  /** Its neighbour is the peer that it has come from, or is going to. */
  private record Carrier(int neighbour, double time, List<Integer> route) {}

  private final List<Integer> cycle;
  private final double cycleDelay;
  private final Station station;
  private final Map<Integer, List<Carrier>> outgoing = new HashMap<>();
  private final List<Carrier> passing = new ArrayList<>();
  private boolean awaited;
  private double launchedFor;
  private double earliestArrival;
  private long launched;

  Carriers(PeerGraph graph, int self, Station station) {
    this.station = station;
    cycleDelay = graph.distanceTo(self);
    // Without lookahead a carrier would come back with the time that it left with.
    cycle = cycleDelay > 0 ? graph.shortestCycle() : List.of();
  }

  long launched() {
    return launched;
  }

  /** Hears, before any carrier of the same barrier, of the earliest event that it has brought. */
  void noteArrival(double time) {
    earliestArrival = Math.min(earliestArrival, time);
  }

  /**
   * Takes the next carrier from a source, and returns the clock that it proves for that channel.
   */
  double read(int source, FrameReader notes) {
    double time = notes.nextDouble();
    long hops = notes.next();
    List<Integer> route = Stream.generate(() -> (int) notes.next()).limit(hops).toList();
    if (!route.isEmpty()) {
      passing.add(new Carrier(source, time, route));
      return 0;
    }
    awaited = false;
    return earliestArrival < launchedFor ? Math.min(time, earliestArrival) : time;
  }

  /**
   * Passes on those that have come, and launches one if null messages would need several rounds.
   */
  void dispatch(double[] inputClocks, boolean hasWork) {
    for (int i = 0; i < passing.size(); i++) {
      Carrier carrier = passing.get(i);
      forward(
          Math.min(carrier.time(), station.earliestApartFrom(carrier.neighbour())),
          carrier.route());
    }
    passing.clear();
    if (hasWork && !awaited && !cycle.isEmpty()) {
      int last = cycle.get(cycle.size() - 2);
      launchedFor = station.earliestApartFrom(last);
      if (launchedFor > inputClocks[last] + cycleDelay) {
        awaited = true;
        earliestArrival = Double.POSITIVE_INFINITY;
        launched++;
        forward(launchedFor, cycle);
      }
    }
  }

  boolean areBoundFor(int destination) {
    return !outgoing.isEmpty() && outgoing.containsKey(destination);
  }

  void write(int destination, Messenger messenger) {
    for (Carrier carrier : Objects.requireNonNull(outgoing.remove(destination))) {
      messenger.addTimeNote(destination, carrier.time());
      messenger.addNote(destination, carrier.route().size());
      carrier.route().forEach(hop -> messenger.addNote(destination, hop));
    }
  }

  private void forward(double earliest, List<Integer> route) {
    int next = route.get(0);
    Carrier onward =
        new Carrier(next, station.outputBound(next, earliest), route.subList(1, route.size()));
    outgoing.computeIfAbsent(next, none -> new ArrayList<>()).add(onward);
  }
}
