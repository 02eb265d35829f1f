package dev.warpstep.models.internal.queueing.spec;

import java.util.List;

/**
 * The ways that jobs can take through a network: a sparse graph in which visits and exits
 * alternate. Stations that share a routing share its exit, so the graph grows with the network's
 * description and not with the square of its stations.
 *
 * @param visits those that can occur, in the order in which a search from the starts finds them
 * @param starts the jobs at time 0
 * @param forkDepth the most forks that a task can have passed without their joins
 */
public record Paths(List<Visit> visits, List<Exit> exits, List<Start> starts, int forkDepth) {
  static Paths trace(List<JobClass> classes, List<Station> stations, List<InitialJobs> jobs) {
    return new PathSearch(new Names(classes, stations, jobs), stations).from(classes, jobs);
  }

  /** Returns whether a visit's job can go on to a queue that stalls its sender. */
  public boolean canStall(Visit visit) {
    return visit.exits().stream()
        .flatMap(exit -> exits.get(exit).steps().stream())
        .anyMatch(step -> visits.get(step.visit()).station().capacity().stalls());
  }

  /**
   * A stay at a station by a job of one class.
   *
   * @param id its index among the visits
   * @param lp the station's index
   * @param forks the forks that made the job a task, the latest last; empty for a whole job
   * @param exits the exits by which it can end, as indices: several only at a class switch
   * @param chances the probability of each exit
   */
  public record Visit(
      int id,
      int lp,
      Station station,
      JobClass jobClass,
      List<Station.Fork> forks,
      List<Integer> exits,
      List<Double> chances) {
    /** Returns the service time at a delay or queue, the interarrival time at a source, or zero. */
    public Distribution time() {
      PerClass<Distribution> times =
          station instanceof Station.Source source ? source.interarrival() : station.service();
      return times.get(jobClass.name()).orElse(Distribution.Deterministic.ZERO);
    }

    /** Returns whether a closed class's job ends one cycle and begins the next on arrival. */
    public boolean endsCycle() {
      return forks.isEmpty() && jobClass.reference().filter(station.name()::equals).isPresent();
    }

    /** Returns the class's weight in a queue that shares by weights. */
    public double weight() {
      return station instanceof Station.Queue queue
          ? queue.weights().get(jobClass.name()).orElse(1.0)
          : 1;
    }

    /** Returns the number of tasks that the latest fork made of the job, or 1. */
    public int siblings() {
      return forks.isEmpty() ? 1 : forks.get(forks.size() - 1).tasks();
    }
  }

  /** The links that jobs of one class pick from, at random or in turn. */
  public record Exit(JobClass jobClass, List<Step> steps, boolean inTurn) {}

  /**
   * A link.
   *
   * @param visit the index of the visit that it leads to
   * @param share the jobs that take it for each that takes the exit; after a fork, the tasks
   */
  public record Step(int visit, double share, Distribution delay) {}

  /** Jobs that begin a visit, given by its index, at time 0. */
  public record Start(int visit, int count) {}
}
