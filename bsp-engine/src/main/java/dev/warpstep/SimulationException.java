package dev.warpstep;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run failed: a committed event threw, a peer died, or its files could not be written. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private transient @Nullable Result result;

  /** Creates the exception from a sentence that names the cause. */
  public SimulationException(String message) {
    super(message);
  }

  /** Creates the exception from a sentence that names the cause, and the cause. */
  public SimulationException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Creates the exception for a run that has its result, but could not store it. */
  public SimulationException(String message, @Nullable Throwable cause, Result result) {
    super(message, cause);
    this.result = result;
  }

  /** Returns the run's result, if all that failed was to store it. */
  public Optional<Result> result() {
    return Optional.ofNullable(result);
  }
}
