package dev.warpstep;

/** A setting, parameter or file cannot be used. The message is one sentence that says why. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a sentence that names the fault. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates the exception from a sentence that names the fault, and what revealed it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
