package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.spec.InitialJobs;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A whole queueing network. Making one checks its names and every path that a job can take.
 *
 * @param stations those that were given, and after them the dispatchers that they need
 * @param initialJobs the jobs at time 0: the whole population of the closed classes, and any others
 * @param end the end time of a run that is given none
 * @param paths the ways that jobs can take
 * @param ties how events at one instant are dealt with
 * @param isRevised whether an earlier release read its file as another network
 */
public record Network(
    List<JobClass> classes,
    List<Station> stations,
    List<InitialJobs> initialJobs,
    OptionalDouble end,
    Reporting reporting,
    Paths paths,
    Ties ties,
    boolean isRevised) {
  public static final int MAX_STATIONS = 1_000_000;
  public static final int MAX_CLASSES = 1_000;
  static final int MAX_VISITS = 2_000_000;

  /** Checks a network and traces its paths. */
  public static Network of(
      List<JobClass> classes,
      List<Station> given,
      List<InitialJobs> initialJobs,
      OptionalDouble end,
      Reporting reporting) {
    List<Station> own = withStallingRouters(given);
    List<Station> stations =
        Stream.concat(
                own.stream(),
                own.stream().filter(Station.Dispatcher::isNeededBy).map(Station.Dispatcher::new))
            .toList();
    Checks.between("the number of classes", classes.size(), 1, MAX_CLASSES);
    Checks.between("the number of stations", stations.size(), 1, MAX_STATIONS);
    Checks.between(
        "the number of jobs at time 0",
        initialJobs.stream().mapToDouble(InitialJobs::count).sum(),
        0,
        InitialJobs.MOST);
    Checks.between(
        "the number of stations times that of classes",
        (double) stations.size() * classes.size(),
        1,
        MAX_VISITS);
    Names names = new Names(classes, stations, initialJobs);
    Paths paths = new PathSearch(names, stations).from(classes, initialJobs);
    return new Network(
        List.copyOf(classes),
        stations,
        List.copyOf(initialJobs),
        end,
        reporting,
        paths,
        Ties.of(classes, stations, paths),
        false);
  }

  /**
   * A station that only routes sends no job on while its last waits at the door of a queue that
   * stalls. So does a delay of no time.
   */
  private static List<Station> withStallingRouters(List<Station> stations) {
    Set<String> stalling =
        stations.stream()
            .filter(station -> station.capacity().stalls())
            .map(Station::name)
            .collect(Collectors.toSet());
    return stations.stream()
        .map(
            station ->
                station instanceof Station.ClassSwitch router
                        && !router.switchesClasses()
                        && router
                            .routing()
                            .values()
                            .flatMap(routing -> routing.routes().stream())
                            .anyMatch(route -> stalling.contains(route.to()))
                    ? new Station.Delay(
                        router.name(),
                        PerClass.all(Distribution.Deterministic.ZERO),
                        router.routing())
                    : station)
        .toList();
  }

  /** Makes a network that names no end time, and has the usual metrics. */
  public static Network of(
      List<JobClass> classes, List<Station> stations, List<InitialJobs> initialJobs) {
    return of(classes, stations, initialJobs, OptionalDouble.empty(), Reporting.USUAL);
  }

  /** Returns whether any queue stalls its senders. */
  public boolean stalls() {
    return stations.stream().anyMatch(station -> station.capacity().stalls());
  }

  public Network reporting(Reporting other) {
    return new Network(classes, stations, initialJobs, end, other, paths, ties, isRevised);
  }

  public Network revised() {
    return new Network(classes, stations, initialJobs, end, reporting, paths, ties, true);
  }
}
