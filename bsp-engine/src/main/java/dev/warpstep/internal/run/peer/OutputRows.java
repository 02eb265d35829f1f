package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.files.filesystem.Outages;
import dev.warpstep.internal.files.output.OutputFiles;
import dev.warpstep.internal.files.output.Segment;
import dev.warpstep.internal.kernel.shard.OutputSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A peer's output rows, segment by segment. If they cannot be written the run still goes on to its
 * metrics. An outage is the exception: the run is better retried from its last checkpoint.
 */
final class OutputRows implements OutputSink {
  private final Plan plan;
  private final int peer;
  private OutputSink segment = DISCARD;
  private int segmentsBegun;
  private @Nullable String failure;

  OutputRows(Plan plan, int peer) {
    this.plan = plan;
    this.peer = peer;
    beginSegment();
  }

  /** An LP's rows of one time are in order only within a peer's part, or across segments. */
  void beginSegment() {
    close();
    Leg leg = plan.leg();
    if (leg != null && leg.keepsOutputs() && failure == null) {
      Segment next = leg.segment(segmentsBegun++, plan.run().peers());
      try {
        segment = OutputFiles.sink(leg.folder().get(), plan.definition().outputs(), next, peer);
      } catch (IOException e) {
        lose(e);
      }
    }
  }

  int segmentsBegun() {
    return segmentsBegun;
  }

  /** Returns why rows were lost, if any were. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void accept(int output, double time, int lp, Record row) {
    segment.accept(output, time, lp, row);
  }

  @Override
  public void flushBefore(double time) {
    try {
      segment.flushBefore(time);
    } catch (IOException e) {
      lose(e);
    }
  }

  /** Ends the segment. */
  @Override
  public void close() {
    try {
      segment.close();
    } catch (IOException e) {
      lose(e);
    }
    segment = DISCARD;
  }

  private void lose(IOException cause) {
    try {
      segment.close();
    } catch (IOException alsoFailed) {
      cause.addSuppressed(alsoFailed);
    }
    segment = DISCARD;
    if (Outages.explain(cause)) {
      throw new UncheckedIOException(cause);
    }
    failure = cause.getMessage() + ".";
    plan.warnings().accept(failure + " The run goes on to its metrics, but stores nothing more.");
  }
}
