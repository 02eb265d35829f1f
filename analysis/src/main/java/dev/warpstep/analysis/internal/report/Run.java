package dev.warpstep.analysis.internal.report;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.internal.files.trace.PeerTrace;
import dev.warpstep.internal.files.trace.Trace;
import dev.warpstep.internal.files.trace.TraceRow;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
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

  /** Returns the runs' names as a sentence lists them. */
  static String names(List<Run> runs) {
    List<String> names = runs.stream().map(Run::name).toList();
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** Returns a count's sum over all rows of the traces. */
  static double sum(List<PeerTrace> peers, ToLongFunction<TraceRow> count) {
    return peers.stream()
        .flatMap(peer -> peer.rows().stream())
        .mapToLong(count)
        .asDoubleStream()
        .sum();
  }

  double sum(ToLongFunction<TraceRow> count) {
    return sum(trace.peers(), count);
  }

  /** Returns whether the trace holds a superstep. */
  boolean isTraced() {
    return trace.peers().stream().anyMatch(peer -> peer.supersteps() > 0);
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
