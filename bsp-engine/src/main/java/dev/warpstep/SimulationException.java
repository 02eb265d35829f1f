package dev.warpstep;

/** A run failed: a committed event threw, a peer died, or its files could not be written. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a sentence that names the cause. */
  public SimulationException(String message) {
    super(message);
  }

  /** Creates the exception from a sentence that names the cause, and the cause. */
  public SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}
