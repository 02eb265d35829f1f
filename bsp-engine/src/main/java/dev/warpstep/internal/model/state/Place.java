package dev.warpstep.internal.model.state;

import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.model.Lp;

/**
 * A variable's name, and which LPs have it.
 *
 * @param endLp the id after the last of those LPs
 */
record Place(String name, int firstLp, int endLp) {
  /** Returns the running LP, which must have the variable. */
  LpAccess in(Lp lp) {
    LpAccess access = (LpAccess) lp;
    if (access.id() < firstLp || access.id() >= endLp) {
      throw misuse("belongs to another kind of LP");
    }
    return access;
  }

  ContractViolation misuse(String clause) {
    return new ContractViolation("'" + name + "' " + clause);
  }
}
