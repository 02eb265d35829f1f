package dev.warpstep.internal.run.peer;

import dev.warpstep.Result;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;

/**
 * The accounts of one peer, or of several, over one leg of a run or over several.
 *
 * @param events the event counts
 * @param supersteps the superstep counts
 * @param capacity the denominator of event efficiency: peers × the busiest peer's events
 * @param seconds wall time spent simulating
 * @param latest the time of the latest committed event
 * @param counts the protocol's own counts; those named "peak…" are maxima
 */
public record Totals(
    Result.Events events,
    Result.Supersteps supersteps,
    long capacity,
    double seconds,
    double latest,
    Map<String, Long> counts) {
  public static final Totals NONE =
      new Totals(
          new Result.Events(0, 0, 0, 0, 0, 0), new Result.Supersteps(0, 0, 0), 0, 0, 0, Map.of());

  /** Returns the accounts of a sequential run. */
  public static Totals ofOnePeer(CommittedEffects committed, double seconds) {
    long events = committed.events();
    return new Totals(
        new Result.Events(events, events, 0, 0, 0, 0),
        NONE.supersteps,
        events,
        seconds,
        committed.latest(),
        Map.of());
  }

  /** Returns one peer's accounts of a move of LPs. Only one peer counts the move itself. */
  static Totals ofMove(boolean countsMove, long movedLps) {
    return new Totals(
        NONE.events,
        NONE.supersteps,
        0,
        0,
        0,
        Map.of("moves", countsMove ? 1L : 0L, "movedLps", movedLps));
  }

  /** Adds a peer that ran at the same time, through the same supersteps. */
  public Totals beside(Totals other) {
    Result.Supersteps steps =
        supersteps.total() >= other.supersteps.total() ? supersteps : other.supersteps;
    return plus(other, steps, Math.max(seconds, other.seconds));
  }

  /** Adds a leg that ran afterwards. */
  Totals then(Totals other) {
    Result.Supersteps steps =
        new Result.Supersteps(
            supersteps.eventProcessing() + other.supersteps.eventProcessing(),
            supersteps.minReduction() + other.supersteps.minReduction(),
            supersteps.silentReductions() + other.supersteps.silentReductions());
    return plus(other, steps, seconds + other.seconds);
  }

  private Totals plus(Totals other, Result.Supersteps steps, double bothSeconds) {
    Map<String, Long> both = new TreeMap<>(counts);
    other.counts.forEach(
        (name, count) -> both.merge(name, count, name.startsWith("peak") ? Math::max : Long::sum));
    return new Totals(
        new Result.Events(
            events.committed() + other.events.committed(),
            events.processed() + other.events.processed(),
            events.rolledBack() + other.events.rolledBack(),
            events.messages() + other.events.messages(),
            events.antiMessages() + other.events.antiMessages(),
            events.remote() + other.events.remote()),
        steps,
        capacity + other.capacity,
        bothSeconds,
        Math.max(latest, other.latest),
        both);
  }

  void write(Frame frame) {
    LongStream.of(
            events.committed(),
            events.processed(),
            events.rolledBack(),
            events.messages(),
            events.antiMessages(),
            events.remote(),
            supersteps.eventProcessing(),
            supersteps.minReduction(),
            supersteps.silentReductions(),
            capacity,
            Double.doubleToLongBits(seconds),
            Double.doubleToLongBits(latest))
        .forEach(frame::add);
    frame.add(counts.size());
    counts.forEach(
        (name, count) -> {
          Bytes.writeText(name, frame);
          frame.add(count);
        });
  }

  static Totals read(FrameReader in) {
    return new Totals(
        new Result.Events(in.next(), in.next(), in.next(), in.next(), in.next(), in.next()),
        new Result.Supersteps(in.next(), in.next(), in.next()),
        in.next(),
        in.nextDouble(),
        in.nextDouble(),
        readCounts(in));
  }

  private static Map<String, Long> readCounts(FrameReader in) {
    Map<String, Long> counts = new TreeMap<>();
    for (long left = in.next(); left > 0; left--) {
      counts.put(Bytes.readText(in), in.next());
    }
    return counts;
  }
}
