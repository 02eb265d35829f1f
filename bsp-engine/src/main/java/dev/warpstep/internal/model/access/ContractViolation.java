package dev.warpstep.internal.model.access;

import org.jspecify.annotations.Nullable;

/** A handler asked for what the model contract forbids. The message continues "LP x failed: ". */
public sealed class ContractViolation extends RuntimeException permits BrokenPromise {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a clause that names the value at fault. */
  public ContractViolation(String clause) {
    super(clause);
  }

  /** Returns a value that the model gave for a variable, field or output, and refuses null. */
  public static <R> R notNull(@Nullable R value, String name) {
    if (value == null) {
      throw new ContractViolation("'" + name + "' cannot be null");
    }
    return value;
  }
}
