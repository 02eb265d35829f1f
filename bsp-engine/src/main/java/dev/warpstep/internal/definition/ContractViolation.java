package dev.warpstep.internal.definition;

/** A handler asked for what the model contract forbids. The message continues "LP x failed: ". */
public final class ContractViolation extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a clause that names the value at fault. */
  public ContractViolation(String clause) {
    super(clause);
  }
}
