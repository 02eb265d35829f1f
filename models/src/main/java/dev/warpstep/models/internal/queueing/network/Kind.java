package dev.warpstep.models.internal.queueing.network;

import java.util.List;
import java.util.stream.Stream;

/** A job's class, and the indices of the visits to the forks that made it a task. */
record Kind(String jobClass, List<Integer> forks) {
  Kind(String jobClass) {
    this(jobClass, List.of());
  }

  boolean isTask() {
    return !forks.isEmpty();
  }

  int latestFork() {
    return forks.get(forks.size() - 1);
  }

  Kind as(String other) {
    return new Kind(other, forks);
  }

  Kind splitAt(int fork) {
    return new Kind(jobClass, Stream.concat(forks.stream(), Stream.of(fork)).toList());
  }
}
