package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Outages;
import dev.warpstep.internal.files.trace.TraceWriter;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** A peer's trace. If it cannot be written, the run still goes on to its result. */
final class OptionalTrace implements SuperstepSink {
  private static final SuperstepSink NONE = superstep -> {};

  private final Consumer<String> warnings;
  private SuperstepSink file = NONE;
  private Optional<String> failure = Optional.empty();

  OptionalTrace(Plan plan, int peer) {
    warnings = plan.warnings();
    Leg leg = plan.leg();
    Folder folder = leg == null ? null : leg.ownFolder();
    try {
      file = folder == null ? NONE : TraceWriter.create(folder, peer, plan.run().peers());
    } catch (IOException e) {
      giveUp(e);
    }
  }

  @Override
  public void accept(SuperstepCounts superstep) {
    try {
      file.accept(superstep);
    } catch (IOException e) {
      giveUp(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      giveUp(e);
    }
    file = NONE;
  }

  /** Closes the trace, and returns why it is incomplete, unless it is whole or an outage cut it. */
  Optional<String> finish() {
    close();
    return failure;
  }

  private void giveUp(IOException cause) {
    try {
      file.close();
    } catch (IOException alsoFailed) {
      cause.addSuppressed(alsoFailed);
    }
    file = NONE;
    failure = Outages.explain(cause) ? failure : Optional.of(cause.getMessage() + ".");
    warnings.accept(cause.getMessage() + ". The run goes on, but its trace is incomplete.");
  }
}
