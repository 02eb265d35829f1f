package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.files.filesystem.WriteException;
import java.io.UncheckedIOException;

/** Turns what ended a job into the exception that its caller sees. */
public final class JobFailures {
  private JobFailures() {}

  /** Names the peer, unless the failure is one of ours and speaks for itself. */
  public static RuntimeException explain(int peer, Throwable failure) {
    if (failure instanceof SimulationException || failure instanceof InvalidInputException) {
      return (RuntimeException) failure;
    }
    if (failure instanceof UncheckedIOException unchecked
        && unchecked.getCause() instanceof WriteException named) {
      return new SimulationException(named.getMessage() + ".", named);
    }
    return new SimulationException("Peer " + peer + " failed: " + failure, failure);
  }

  /** Also keeps the thread interrupted. */
  public static SimulationException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new SimulationException("The run was interrupted.", cause);
  }
}
