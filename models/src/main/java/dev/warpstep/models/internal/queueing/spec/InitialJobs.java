package dev.warpstep.models.internal.queueing.spec;

import dev.warpstep.models.internal.queueing.check.Checks;

/** Jobs of an open or a closed class that are at a station at time 0, with no service yet. */
public record InitialJobs(String station, String jobClass, int count) {
  public static final int MOST = 50_000_000;

  public InitialJobs {
    Checks.between("the number of jobs", count, 0, MOST);
  }
}
