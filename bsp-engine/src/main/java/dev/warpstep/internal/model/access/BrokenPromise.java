package dev.warpstep.internal.model.access;

/** A handler sent an event that its model's links or lookahead had ruled out. */
public final class BrokenPromise extends ContractViolation {
  private static final long serialVersionUID = 1;

  /** Takes a clause that says what was sent and what was promised. */
  public BrokenPromise(String clause) {
    super(clause);
  }
}
