package dev.warpstep.internal.bsp.job;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Turns what ended a job into the exception that its caller sees. */
public final class JobFailures {
  private JobFailures() {}

  /** Names the peer, unless the failure is one of ours and speaks for itself. */
  public static RuntimeException explain(int peer, Throwable failure) {
    if (failure instanceof SimulationException || failure instanceof InvalidInputException) {
      return (RuntimeException) failure;
    }
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (cause instanceof IOException io) {
      return new SimulationException(
          "Peer " + peer + " could not go on: " + io.getMessage() + ".", failure);
    }
    return new SimulationException("Peer " + peer + " failed: " + failure, failure);
  }

  /** Also keeps the thread interrupted. */
  public static SimulationException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new SimulationException("The run was interrupted.", cause);
  }
}
