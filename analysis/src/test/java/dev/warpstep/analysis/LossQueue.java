package dev.warpstep.analysis;

import dev.warpstep.model.Event;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;

/** An M/M/1/K queue that starts empty, as the birth-death process that it is. */
public final class LossQueue implements Model {
  private final double arrivalRate;
  private final double serviceRate;
  private final int capacity;
  private final LongState jobs;
  private final Level population;
  private final Tally found;

  public LossQueue(Setup setup) {
    arrivalRate = setup.parameter("arrivals", "The arrival rate").above(0).asDouble(0.5);
    serviceRate = setup.parameter("services", "The service rate").above(0).asDouble(1);
    capacity = setup.parameter("capacity", "The most jobs").asInt(Integer.MAX_VALUE);
    setup.lps(1);
    jobs = setup.longState("jobs");
    population = setup.statistics().level("population");
    found = setup.statistics().tally("found");
  }

  @Override
  public void start(Lp lp) {
    lp.send(lp.id(), lp.random().exponential(1 / (arrivalRate + serviceRate)));
  }

  @Override
  public void handle(Lp lp, Event event) {
    long before = jobs.get(lp);
    boolean arrival = lp.random().chance(arrivalRate / (arrivalRate + serviceRate));
    if (arrival) {
      found.observe(lp, (double) before);
    }
    long after = arrival ? Math.min(before + 1, capacity) : Math.max(before - 1, 0);
    jobs.set(lp, after);
    population.add(lp, (double) (after - before));
    start(lp);
  }
}
