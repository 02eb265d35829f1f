package dev.warpstep.models.internal.queueing.spec;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A whole queueing network. Making one checks its names and every path that a job can take.
 *
 * @param initialJobs the jobs at time 0: the whole population of the closed classes, and any others
 * @param end the end time of a run that is given none
 * @param paths the ways that jobs can take, which the other constructors work out
 */
public record Network(
    List<JobClass> classes,
    List<Station> stations,
    List<InitialJobs> initialJobs,
    OptionalDouble end,
    Paths paths) {
  public static final int MAX_STATIONS = 1_000_000;
  public static final int MAX_CLASSES = 1_000;
  public static final int MAX_SERVERS = 1_000_000;
  public static final int MAX_TASKS = 100_000;
  public static final int MAX_INITIAL_JOBS = 50_000_000;
  static final int MAX_VISITS = 2_000_000;

  public Network {
    classes = List.copyOf(classes);
    stations = List.copyOf(stations);
    initialJobs = List.copyOf(initialJobs);
  }

  /** Checks a network and traces its paths. */
  public Network(
      List<JobClass> classes,
      List<Station> stations,
      List<InitialJobs> initialJobs,
      OptionalDouble end) {
    this(classes, stations, initialJobs, end, checkedPaths(classes, stations, initialJobs));
  }

  /** Makes a network that names no end time. */
  public Network(List<JobClass> classes, List<Station> stations, List<InitialJobs> initialJobs) {
    this(classes, stations, initialJobs, OptionalDouble.empty());
  }

  /** Returns whether any queue stalls its senders. */
  public boolean stalls() {
    return stations.stream().anyMatch(station -> station.capacity().stalls());
  }

  private static Paths checkedPaths(
      List<JobClass> classes, List<Station> stations, List<InitialJobs> initialJobs) {
    Checks.between("the number of classes", classes.size(), 1, MAX_CLASSES);
    Checks.between("the number of stations", stations.size(), 1, MAX_STATIONS);
    Checks.between(
        "the number of jobs at time 0",
        initialJobs.stream().mapToDouble(InitialJobs::count).sum(),
        0,
        MAX_INITIAL_JOBS);
    Checks.between(
        "the number of stations times that of classes",
        (double) stations.size() * classes.size(),
        1,
        MAX_VISITS);
    return Paths.trace(classes, stations, initialJobs);
  }
}
