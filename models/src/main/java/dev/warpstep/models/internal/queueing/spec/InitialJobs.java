package dev.warpstep.models.internal.queueing.spec;

/** Jobs of an open or a closed class that are at a station at time 0, with no service yet. */
public record InitialJobs(String station, String jobClass, int count) {
  public InitialJobs {
    Checks.between("the number of jobs", count, 0, Network.MAX_INITIAL_JOBS);
  }
}
