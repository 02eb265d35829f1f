package dev.warpstep.models.internal.queueing.network;

import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Quorum;
import dev.warpstep.models.internal.queueing.spec.Region;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Split;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ways that jobs can take through a network: a sparse graph in which visits and exits
 * alternate. Stations that share a routing share its exit, so the graph grows with the network's
 * description and not with the square of its stations.
 *
 * @param visits those that can occur, in the order in which a search from the starts finds them
 * @param starts the jobs at time 0
 * @param forkDepth the most forks that a task can have passed without their joins
 * @param lpOfStation the LP that runs a station. It has the station's own index, but connected
 *     places and transitions share one.
 */
public record Paths(
    List<Visit> visits,
    List<Exit> exits,
    List<Start> starts,
    int forkDepth,
    IntUnaryOperator lpOfStation) {
  /** Stands for the index of no station. */
  public static final int NONE = -1;

  /** Returns whether a visit's job can go on to a queue that stalls its sender. */
  public boolean canStall(Visit visit) {
    return after(visit).anyMatch(next -> next.station().capacity().stalls());
  }

  public Stream<Step> stepsFrom(Visit visit) {
    return visit.exits().stream().flatMap(exit -> exits.get(exit).steps().stream());
  }

  /** Returns the visits that can follow one. */
  public Stream<Visit> after(Visit visit) {
    return stepsFrom(visit).map(step -> visits.get(step.visit()));
  }

  /** Returns the visit that a step leads to, beyond the borders of any regions. */
  public Visit destinationOf(Step step) {
    Visit next = visits.get(step.visit());
    return next.station() instanceof Region
        ? destinationOf(stepsFrom(next).findFirst().orElseThrow())
        : next;
  }

  /** Returns whether a visit to a region is that of a job on its way in. */
  public boolean enters(Visit border) {
    return after(border).allMatch(next -> next.region() == border.stationIndex());
  }

  /** Returns the visits that follow on some, by way of those that pass a test. */
  public Set<Integer> reachedFrom(Stream<Visit> firsts, Predicate<Visit> passable) {
    Set<Integer> reached = new LinkedHashSet<>();
    BitSet passedExits = new BitSet();
    Deque<Visit> open = firsts.collect(Collectors.toCollection(ArrayDeque::new));
    while (!open.isEmpty()) {
      for (int exit : open.remove().exits()) {
        if (!passedExits.get(exit)) {
          passedExits.set(exit);
          exits.get(exit).steps().stream()
              .map(step -> visits.get(step.visit()))
              .filter(next -> passable.test(next) && reached.add(next.id()))
              .forEach(open::add);
        }
      }
    }
    return reached;
  }

  /**
   * A stay at a station by a job of one class. A region or a transition has one for each station
   * that the job is bound for.
   *
   * @param id its index among the visits
   * @param region the index of the region that the station is in, or {@link #NONE}
   * @param forks the visits to the forks that made the job a task, the latest last; empty for a
   *     whole job
   * @param exits the exits by which it can end, as indices: one for each new class, or for each
   *     range of loads
   * @param chances the probability of each exit
   */
  public record Visit(
      int id,
      int lp,
      int stationIndex,
      int region,
      Station station,
      JobClass jobClass,
      List<Visit> forks,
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

    public Capacity capacity() {
      return station.capacity().forClass(jobClass.name());
    }

    /** Returns the class's weight in a queue that shares by weights. */
    public double weight() {
      return station instanceof Station.Queue queue
          ? queue.weights().get(jobClass.name()).orElse(1.0)
          : 1;
    }

    /**
     * Returns the class under which the network counts the job: for a task, that of its whole job.
     */
    public JobClass systemClass() {
      return forks.isEmpty() ? jobClass : forks.get(0).jobClass();
    }

    public Optional<Visit> latestFork() {
      return forks.isEmpty() ? Optional.empty() : Optional.of(forks.get(forks.size() - 1));
    }

    /** Returns how the job is split, if the station is a fork. */
    public Split split() {
      return ((Station.Fork) station).splits().get(jobClass.name()).orElseThrow();
    }

    /** Returns how the job is routed, if the station has a routing for its class. */
    public Routing routing() {
      return station.routing().get(jobClass.name()).orElseThrow();
    }

    /** Returns the mean number of tasks that the latest fork made of the job, or 1. */
    public double siblings() {
      return latestFork().map(fork -> fork.split().meanTasks()).orElse(1.0);
    }

    /** Returns whether the job is a task, and the number of its siblings is a matter of chance. */
    public boolean hasRandomSiblings() {
      return latestFork().filter(fork -> !fork.split().isFixed()).isPresent();
    }

    /**
     * Returns the region that has room for another once this job is lost, or {@link #NONE}. A task
     * has none of its own if its fork is in the region too.
     */
    public int regionToFree() {
      return latestFork().filter(fork -> fork.region() == region).isPresent() ? NONE : region;
    }

    /** Returns which of its siblings a task at a join or a semaphore waits for. */
    public Quorum quorum() {
      return latestFork()
          .flatMap(fork -> ((Station.Join) station).quorums().get(fork.jobClass().name()))
          .orElse(Quorum.ALL);
    }

    public boolean awaitsAllTasks() {
      return joins() && quorum().equals(Quorum.ALL);
    }

    /** Returns whether a task ends here, and its job goes on. */
    public boolean joins() {
      return station instanceof Station.Join join && !join.isSemaphore() && !forks.isEmpty();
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
