package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Counts;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.util.List;

/**
 * Solves the traffic equations of the open classes by Gauss-Seidel sweeps, in which an overloaded
 * queue passes on only what it can serve. The rates rise from zero and the work is bounded, so a
 * huge network with much feedback may get rates that are too low.
 */
public final class TrafficEquations {
  private static final long MAX_WORK = 20_000_000;
  private static final int MAX_SWEEPS = 100_000;
  private static final double SETTLED = 1e-13;

  private final Paths paths;

  /**
   * For each visit, the mean service time over the servers that can work at once; 0 outside queues.
   */
  private final double[] demand;

  private final double[] inflow;
  private final double[] outflow;

  /** For each exit, the flow that has reached it but has not been passed on. */
  private final double[] pending;

  /** For each exit, the last visit in a sweep that feeds it. */
  private final int[] lastFeeder;

  private final double[] load;

  public TrafficEquations(List<Station> stations, Paths paths) {
    this.paths = paths;
    List<Visit> visits = paths.visits();
    demand = new double[visits.size()];
    inflow = new double[visits.size()];
    outflow = new double[visits.size()];
    pending = new double[paths.exits().size()];
    lastFeeder = new int[pending.length];
    load = new double[stations.size()];
    for (Visit visit : visits) {
      if (visit.station() instanceof Station.Source source) {
        inflow[visit.id()] =
            source.batches().get(visit.jobClass().name()).map(Counts::mean).orElse(1.0)
                / visit.time().mean();
      } else if (visit.station() instanceof Station.Queue queue) {
        demand[visit.id()] =
            visit.time() instanceof LoadDependent || queue.pool().isPresent()
                ? 0
                : meanService(visit)
                    / Math.min(
                        (double) queue.servers() * queue.batches().most(), queue.capacity().jobs());
      }
      visit.exits().forEach(exit -> lastFeeder[exit] = visit.id());
    }
    long work = visits.size() + paths.exits().stream().mapToLong(exit -> exit.steps().size()).sum();
    long sweepsLeft = Math.min(MAX_SWEEPS, 1 + MAX_WORK / work);
    while (sweepsLeft > 0 && sweep()) {
      sweepsLeft--;
    }
  }

  /** Returns how much work comes to an LP's queue, as a share of what it can do. */
  double load(int lp) {
    return load[lp];
  }

  double inflow(Visit visit) {
    return inflow[visit.id()];
  }

  /** Returns by how much one job in each unit of time raises the load. */
  double demand(Visit visit) {
    return demand[visit.id()];
  }

  static double meanService(Visit visit) {
    return visit.time().mean() * visit.jobClass().length().mean();
  }

  /** Returns whether a rate has changed. */
  private boolean sweep() {
    boolean changed = false;
    for (Visit visit : paths.visits()) {
      int id = visit.id();
      double joined = visit.joins() ? visit.siblings() : 1;
      double flow = inflow[id] / joined / Math.max(1, load[visit.lp()]);
      double change = flow - outflow[id];
      changed |= Math.abs(change) > SETTLED * flow;
      outflow[id] = flow;
      for (int i = 0; i < visit.exits().size(); i++) {
        int exit = visit.exits().get(i);
        pending[exit] += change * visit.chances().get(i);
        if (lastFeeder[exit] == id && pending[exit] != 0) {
          passOn(exit);
        }
      }
    }
    return changed;
  }

  private void passOn(int exit) {
    for (Step step : paths.exits().get(exit).steps()) {
      double change = pending[exit] * step.share();
      inflow[step.visit()] += change;
      int lp = paths.visits().get(step.visit()).lp();
      if (Double.isFinite(load[lp])) {
        load[lp] += change * demand[step.visit()];
      }
    }
    pending[exit] = 0;
  }
}
