package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Exit;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds what a network remembers beyond its populations, which keeps it from regenerating. */
public final class HiddenState {
  private HiddenState() {}

  public static Optional<String> at(Paths paths, Map<String, Integer> state) {
    Map<Integer, Long> classesAtLp =
        paths.visits().stream().collect(Collectors.groupingBy(Visit::lp, Collectors.counting()));
    return Stream.concat(
            paths.exits().stream().map(HiddenState::of),
            paths.visits().stream()
                .map(
                    visit ->
                        of(
                            visit,
                            state.getOrDefault(Populations.levelOf(visit), 0),
                            classesAtLp.getOrDefault(visit.lp(), 0L) > 1)))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> of(Exit exit) {
    if (exit.steps().stream().anyMatch(step -> step.delay().mean() > 0)) {
      return Optional.of("the jobs on links with a delay");
    }
    return exit.inTurn() && exit.steps().size() > 1
        ? Optional.of("whose turn it is in a round robin")
        : Optional.empty();
  }

  private static Optional<String> of(Visit visit, int jobs, boolean mixed) {
    String station = "'" + visit.station().name() + "'";
    if (visit.station() instanceof Station.Source && ages(visit)) {
      return Optional.of("the time since the last arrival from " + station);
    } else if (visit.time().hasMemory()) {
      return Optional.of("the phase of the service at " + station);
    } else if (visit.station() instanceof Station.Dispatcher && remembers(visit.routing())) {
      return Optional.of("what " + station + " knows of earlier jobs");
    }
    return jobs == 0 ? Optional.empty() : ofJobs(visit, station, jobs, mixed);
  }

  private static boolean ages(Visit visit) {
    return !(visit.time() instanceof Distribution.Exponential);
  }

  private static boolean remembers(Routing routing) {
    return routing instanceof Routing.ByState byState
        && (byState.remembers()
            || byState.criterion() == Routing.Criterion.SHORTEST_RESPONSE_TIME
            || byState.criterion() == Routing.Criterion.FASTEST_SERVICE);
  }

  private static Optional<String> ofJobs(Visit visit, String station, int jobs, boolean mixed) {
    Capacity capacity = visit.station().capacity();
    if (visit.station() instanceof Station.Queue queue
        && (queue.impatience().losesJobs() || !queue.batches().equals(Station.Batches.NONE))) {
      return Optional.of("the patience or the batches of the jobs at " + station);
    } else if (ages(visit) || Servers.of(visit.station()).discipline().knowsServiceTimes()) {
      return Optional.of("the age of the service at " + station);
    } else if (visit.jobClass().hasLength()) {
      return Optional.of("the lengths of the jobs at " + station);
    } else if (mixed) {
      return Optional.of("the classes of the jobs at " + station);
    }
    return capacity.blocks() && jobs >= capacity.jobs()
        ? Optional.of("the jobs that are blocked by " + station)
        : Optional.empty();
  }
}
