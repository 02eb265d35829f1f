package dev.warpstep.internal.definition;

import dev.warpstep.internal.statistics.Statistic;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Tally;

/** The handle by which a model adds to a statistic of any kind. */
record StatisticHandle(String name, int number, int owner) implements Counter, Tally, Level {
  @Override
  public void add(Lp lp, long amount) {
    observe(lp, (double) amount);
  }

  @Override
  public void add(Lp lp, double change) {
    observe(lp, change);
  }

  @Override
  public void observe(Lp lp, double value) {
    if (!Double.isFinite(value)) {
      throw new ContractViolation("the value " + value + " for '" + name + "' is not finite");
    }
    if (owner != Statistic.EVERY_LP && owner != lp.id()) {
      throw new ContractViolation("the statistic '" + name + "' belongs to LP " + owner);
    }
    ((LpAccess) lp).observe(number, value);
  }
}
