package dev.warpstep.analysis.internal.report;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.store.StoredRun;
import dev.warpstep.internal.trace.Trace;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A run as a report shows it.
 *
 * @param name what the report calls it; no other run has the same
 */
record Run(String name, StoredRun stored, Trace trace) {
  static List<Run> load(List<StoredRun> runs) {
    List<String> names = RunNames.of(runs.stream().map(StoredRun::description).toList());
    return IntStream.range(0, runs.size())
        .mapToObj(i -> new Run(names.get(i), runs.get(i), runs.get(i).trace()))
        .toList();
  }

  RunDescription description() {
    return stored.description();
  }

  Optional<Result> result() {
    return stored.result();
  }

  boolean isParallel() {
    return description().engine() != Engine.SEQUENTIAL;
  }

  /** Returns whether the run has a result and was not interrupted. */
  boolean isComplete() {
    return result().filter(result -> result.stopReason() != StopReason.INTERRUPTED).isPresent();
  }
}
