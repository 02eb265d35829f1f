package dev.warpstep.internal.model.declaration;

import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Promise;

/** The handle by which an LP makes promises. */
enum PromiseHandle implements Promise {
  INSTANCE;

  @Override
  public void notBefore(Lp lp, double time) {
    ((LpAccess) lp).promise(time, 0);
  }

  @Override
  public void notSoonerThan(Lp lp, double delay) {
    ((LpAccess) lp).promise(0, delay);
  }
}
