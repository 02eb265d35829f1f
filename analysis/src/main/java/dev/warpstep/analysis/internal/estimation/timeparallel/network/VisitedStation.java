package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.models.internal.clock.TimeScale;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;

/**
 * A source, sink, delay or queue, as the network's one class of jobs sees it.
 *
 * @param time the time of a service, or between a source's jobs
 * @param targets the numbers of the sites that jobs go on to
 * @param shares the probability of each target
 */
public record VisitedStation(
    Station station,
    Distribution time,
    int initialJobs,
    List<Integer> targets,
    List<Double> shares) {
  public String name() {
    return station.name();
  }

  public boolean isSource() {
    return station instanceof Station.Source;
  }

  public boolean isSink() {
    return station instanceof Station.Sink;
  }

  public boolean serves() {
    return station.serves();
  }

  public boolean drops() {
    return station.capacity().drops();
  }

  public int capacity() {
    return station.capacity().jobs();
  }

  public TimeScale timeScale() {
    return TimeScale.of("the time at '" + name() + "'", time.mean(), time.least());
  }

  public boolean isExponential() {
    return time instanceof Distribution.Exponential;
  }

  /** Returns whether this is a source whose next job depends on the time of its last. */
  public boolean remembersArrivals() {
    return isSource() && !isExponential();
  }

  boolean isSingleFcfs() {
    return station instanceof Station.Queue queue
        && queue.servers() == 1
        && queue.discipline() == Discipline.FCFS;
  }

  /** Returns how many of that many jobs are in service. */
  long inService(long jobs) {
    return station instanceof Station.Queue queue ? Math.min(jobs, queue.servers()) : jobs;
  }

  /** Returns the rate at which jobs leave while that many are here, if times are exponential. */
  public double rate(int jobs) {
    return isSink() ? 0 : (isSource() ? 1 : inService(jobs)) / time.mean();
  }
}
