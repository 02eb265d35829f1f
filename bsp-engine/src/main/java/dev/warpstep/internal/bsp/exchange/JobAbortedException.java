package dev.warpstep.internal.bsp.exchange;

/** Unwinds a peer whose job has failed elsewhere. It is never the cause to report. */
public final class JobAbortedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception, without a stack trace. */
  public JobAbortedException() {
    super("The job was aborted.", null, false, false);
  }
}
