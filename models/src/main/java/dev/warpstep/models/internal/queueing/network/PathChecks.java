package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.ServerPool;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Burst;
import java.util.Optional;

/** Refuses the visits that make no sense. */
final class PathChecks {
  private PathChecks() {}

  static void refuseIf(boolean wrong, Station station, String predicate) {
    if (wrong) {
      throw SpecException.atStation(station.name(), predicate);
    }
  }

  /** Returns a class's setting, which a station must have since the class can reach it. */
  static <T> T required(PerClass<T> settings, String what, Station station, String jobClass) {
    return settings
        .get(jobClass)
        .orElseThrow(
            () ->
                SpecException.atStation(
                    station.name(),
                    "has no " + what + " for class '" + jobClass + "', which can reach it"));
  }

  static void checkEntry(Station station, Kind kind) {

    if (station.serves()) {
      refuseIf(
          required(station.service(), "service time", station, kind.jobClass()) instanceof Burst,
          station,
          "has bursts as service times, but only a source can have those");
    }
    if (station instanceof Station.Queue queue && queue.pool().isPresent()) {
      ServerPool pool = queue.pool().get();
      refuseIf(
          pool.needOf(kind.jobClass()) > pool.serversFor(kind.jobClass()),
          station,
          "has fewer servers for class '" + kind.jobClass() + "' than a job needs");
    }
    if (station instanceof Station.Queue queue
        && queue.capacity().forClass(kind.jobClass()).retries()) {
      required(queue.impatience().retrial(), "time to retry", station, kind.jobClass());
    }
  }

  /** Checks what depends on the visits that follow one. */
  static void checkExits(Paths paths, Visit visit) {
    Station station = visit.station();
    refuseIf(
        station instanceof Station.Sink
            && visit.latestFork().filter(fork -> !canSpareTasks(paths, fork)).isPresent(),
        station,
        "is a sink, but a fork's tasks can reach it before a join");
    whyUnblockable(paths, visit).ifPresent(reason -> refuseBlocking(paths, visit, reason));
    if (station instanceof Region && !paths.enters(visit)) {
      refuseIf(
          visit.forks().stream().anyMatch(fork -> fork.region() == visit.stationIndex()),
          station,
          "holds a fork, but its tasks can leave before their join");
    } else if (station instanceof Station.Source source && !source.batches().isEmpty()) {
      refuseIf(paths.canStall(visit), station, "sends batches to a queue that stalls");
    }
    checkRegion(paths, visit);
  }

  /** Returns what keeps the next queue from blocking a visit's job, if anything does. */
  static Optional<String> whyUnblockable(Paths paths, Visit visit) {
    Station station = visit.station();
    if (station instanceof Station.Dispatcher) {
      return Optional.of("routes by state or with a change of class");
    } else if (station instanceof Region && !paths.enters(visit)) {
      return Optional.of("is a region that sends jobs");
    } else if (station instanceof Station.Queue queue) {
      return queue.batches().equals(Station.Batches.NONE)
          ? queue.pool().map(pool -> "has types of server, and sends jobs")
          : Optional.of("sends batches");
    }
    return Optional.empty();
  }

  private static boolean canSpareTasks(Paths paths, Visit fork) {
    return paths.visits().stream()
        .anyMatch(
            visit ->
                visit.joins()
                    && !visit.awaitsAllTasks()
                    && visit.latestFork().orElseThrow().id() == fork.id());
  }

  private static void checkRegion(Paths paths, Visit visit) {
    Station station = visit.station();
    if (visit.region() != Paths.NONE) {
      refuseIf(
          station instanceof Station.Fork && paths.forkDepth() == 0,
          station,
          "is a fork in a region, but there is no join");
      refuseIf(
          visit.joins() && visit.latestFork().orElseThrow().region() != visit.region(),
          station,
          "is a join in a region, but its fork is not");
    }
  }

  private static void refuseBlocking(Paths paths, Visit visit, String predicate) {
    Station culprit =
        visit.station() instanceof Station.Dispatcher dispatcher
            ? dispatcher.origin()
            : visit.station();
    paths
        .after(visit)
        .map(Visit::station)
        .filter(next -> next.capacity().blocks())
        .findFirst()
        .ifPresent(
            next -> {
              throw SpecException.atStation(
                  culprit.name(),
                  predicate + " to '" + next.name() + "', which therefore cannot block");
            });
  }
}
