package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import java.util.stream.Stream;

/** The sums that one site gathers over some time. */
public final class StationSums {
  private double time;
  private double jobTime;
  private double serviceTime;
  private double departures;
  private double drops;

  public static StationSums[] array(int count) {
    return Stream.generate(StationSums::new).limit(count).toArray(StationSums[]::new);
  }

  /** Records that the site held some jobs for a time. */
  public void hold(VisitedStation site, long jobs, double duration) {
    time += duration;
    jobTime += duration * (double) jobs;
    serviceTime += duration * (double) site.inService(jobs);
  }

  public void depart(double jobs) {
    departures += jobs;
  }

  public void drop(double jobs) {
    drops += jobs;
  }

  public double[] toRow() {
    return new double[] {time, jobTime, serviceTime, departures, drops};
  }

  /** Adds what another meter gathered. */
  void add(double[] row) {
    time += row[0];
    jobTime += row[1];
    serviceTime += row[2];
    departures += row[3];
    drops += row[4];
  }

  double time() {
    return time;
  }

  double jobTime() {
    return jobTime;
  }

  double serviceTime() {
    return serviceTime;
  }

  double departures() {
    return departures;
  }

  double drops() {
    return drops;
  }
}
