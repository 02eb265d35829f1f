package dev.warpstep.models.internal.queueing.network;

import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Burst;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Whether a network's fixed times can make events fall on the same instant, and what that takes. A
 * network of random times pays nothing for it.
 *
 * @param arePossible whether two fixed times can end together
 * @param grid what adds the network's times
 * @param steps the most events of no delay that lie between the end of a service and the room that
 *     it makes
 */
public record Ties(boolean arePossible, TimeGrid grid, int steps) {
  private static final Ties NONE = new Ties(false, TimeGrid.NONE, 0);
  private static final int MOST_STEPS = 32;
  private static final int MOST_LENGTHS = 8;

  static Ties of(List<JobClass> classes, List<Station> stations, Paths paths) {
    List<Distribution> fixed =
        stations.stream().flatMap(station -> distinctFixed(timesOf(station))).toList();
    List<Distribution> links =
        distinctFixed(
                paths.exits().stream().flatMap(exit -> exit.steps().stream()).map(Step::delay))
            .toList();
    boolean bursts = fixed.stream().anyMatch(Burst.class::isInstance);
    if (fixed.isEmpty() || (fixed.size() == 1 && links.isEmpty() && !bursts)) {
      return NONE;
    }
    boolean matter =
        stations.stream().anyMatch(Ties::decidesByOrder)
            || stations.stream()
                .filter(Station.Source.class::isInstance)
                .flatMap(Ties::timesOf)
                .anyMatch(Distribution::canTie)
            || stations.stream()
                .flatMap(Ties::timesOf)
                .allMatch(time -> time.canTie() || time.mean() == 0);
    long instant = stations.stream().filter(Ties::passesOnInNoTime).count();
    return new Ties(
        true,
        matter ? gridFor(classes, Stream.concat(fixed.stream(), links.stream())) : TimeGrid.NONE,
        (int) Math.min(MOST_STEPS, 1 + 2 * instant));
  }

  private static Stream<Distribution> distinctFixed(Stream<Distribution> times) {
    return times.filter(Distribution::canTie).distinct();
  }

  /** A job's length multiplies its service times. */
  private static TimeGrid gridFor(List<JobClass> classes, Stream<Distribution> times) {
    double[] lengths =
        DoubleStream.concat(
                DoubleStream.of(1),
                classes.stream().map(JobClass::length).flatMapToDouble(Distribution::fixedTimes))
            .distinct()
            .limit(MOST_LENGTHS)
            .toArray();
    Set<Distribution> seen = Sets.newIdentityHashSet();
    return TimeGrid.of(
        times
            .filter(seen::add)
            .flatMapToDouble(Distribution::fixedTimes)
            .flatMap(time -> Arrays.stream(lengths).map(length -> time * length)));
  }

  private static Stream<Distribution> timesOf(Station station) {
    if (station instanceof Station.Source source) {
      return source.interarrival().values();
    } else if (station instanceof Transition transition) {
      return transition.modes().stream().map(Transition.Mode::time);
    } else if (station instanceof Station.Queue queue) {
      return Streams.concat(
          queue.service().values(),
          queue.pool().stream()
              .flatMap(pool -> pool.types().stream())
              .flatMap(type -> type.service().values()),
          queue.impatience().patience().values(),
          queue.impatience().retrial().values());
    }
    return station.service().values();
  }

  /** Returns whether a job can fare differently for coming just before or after another event. */
  private static boolean decidesByOrder(Station station) {
    return station instanceof Station.Queue queue
        ? queue.capacity().jobs() < Integer.MAX_VALUE || !queue.isPlain() || queue.choosesByState()
        : station instanceof Region
            || station instanceof Transition
            || station instanceof Station.Dispatcher;
  }

  private static boolean passesOnInNoTime(Station station) {
    if (station.serves()) {
      return station.capacity().blocks()
          || Servers.of(station).discipline().interrupts()
          || station.service().values().anyMatch(Distribution::canBeZero);
    }
    return !(station instanceof Station.Source || station instanceof Station.Sink);
  }
}
