package dev.warpstep.internal.bsp.hama.local;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.job.JobFailures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The peers' results, or the job's first failure. Any thread may call it. */
final class JobOutcome<R> {
  private final List<R> results;
  private @Nullable Throwable failure;
  private int failedPeer;

  JobOutcome(int peers) {
    results = new ArrayList<>(Collections.nCopies(peers, null));
  }

  synchronized void succeed(int peer, R result) {
    results.set(peer, result);
  }

  /** Allocates nothing, since the failure may be a lack of memory. */
  synchronized void failPeer(int peer, Throwable cause) {
    if (failure == null) {
      failure = cause;
      failedPeer = peer;
    }
  }

  synchronized void failJob(SimulationException cause) {
    if (failure == null) {
      failure = cause;
    }
  }

  synchronized boolean hasFailed() {
    return failure != null;
  }

  /** Returns the results in peer order, or throws the failure. */
  synchronized List<R> results() {
    if (failure == null) {
      return Collections.unmodifiableList(results);
    }
    throw JobFailures.explain(failedPeer, failure);
  }
}
