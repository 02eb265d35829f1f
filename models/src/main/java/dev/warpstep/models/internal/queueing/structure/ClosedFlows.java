package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Start;
import dev.warpstep.models.internal.queueing.network.Paths.Step;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.spec.Transition;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Guesses the rates of the closed classes' visits. Their ratios come from following the jobs for a
 * bounded number of steps, and their size from the asymptotic bounds on throughput: jobs never
 * wait, unless that would overload a queue.
 */
final class ClosedFlows {
  private static final long MAX_WORK = 2_000_000;
  private static final int MAX_STEPS = 1000;

  private final Paths paths;
  private final List<Visit> closed;
  private final double[] flows;

  ClosedFlows(Paths paths) {
    this.paths = paths;
    closed = paths.visits().stream().filter(visit -> visit.systemClass().isClosed()).toList();
    flows = new double[paths.visits().size()];
    Map<Optional<String>, Double> jobs = new HashMap<>();
    for (Start start : paths.starts()) {
      Visit visit = paths.visits().get(start.visit());
      if (visit.systemClass().isClosed()) {
        flows[visit.id()] += start.count();
        jobs.merge(chainOf(visit), (double) start.count(), Double::sum);
      }
    }
    long work = closed.size() + paths.exits().stream().mapToLong(exit -> exit.steps().size()).sum();
    long steps = closed.isEmpty() ? 0 : Math.min(MAX_STEPS, 1 + MAX_WORK / work);
    for (int step = 0; step < steps; step++) {
      moveHalf();
    }
    Map<Optional<String>, List<Visit>> chains =
        closed.stream()
            .collect(
                Collectors.groupingBy(
                    ClosedFlows::chainOf, LinkedHashMap::new, Collectors.toList()));
    chains.forEach((chain, visits) -> fitToJobs(visits, jobs.getOrDefault(chain, 0.0)));
    fitToServers(chains.values());
  }

  /** Returns how often a visit begins, or 0 if it is of an open class or cannot be told. */
  double of(Visit visit) {
    return flows[visit.id()];
  }

  private static Optional<String> chainOf(Visit visit) {
    return visit.systemClass().reference();
  }

  /** If all jobs moved, those in a ring would circle and never spread. */
  private void moveHalf() {
    double[] leaving = new double[paths.exits().size()];
    for (Visit visit : closed) {
      flows[visit.id()] /= 2;
      double jobs = flows[visit.id()] / (visit.joins() ? visit.siblings() : 1);
      for (int i = 0; i < visit.exits().size(); i++) {
        leaving[visit.exits().get(i)] += jobs * visit.chances().get(i);
      }
    }
    for (int exit = 0; exit < leaving.length; exit++) {
      for (Step step : leaving[exit] > 0 ? paths.exits().get(exit).steps() : List.<Step>of()) {
        flows[step.visit()] += leaving[exit] * step.share();
      }
    }
  }

  /** By Little's law, in which a task counts as its share of a job. */
  private void fitToJobs(List<Visit> chain, double jobs) {
    double inService = 0;
    for (Visit visit : chain) {
      double tasks =
          visit.forks().stream()
              .mapToDouble(fork -> fork.split().meanTasks())
              .reduce(1, (a, b) -> a * b);
      inService += flows[visit.id()] * TrafficEquations.meanService(visit) / tasks;
    }
    double factor = jobs / inService;
    boolean known =
        Double.isFinite(factor)
            && chain.stream().noneMatch(visit -> visit.station() instanceof Transition);
    chain.forEach(visit -> flows[visit.id()] = known ? flows[visit.id()] * factor : 0);
  }

  private void fitToServers(Collection<List<Visit>> chains) {
    Map<Integer, Double> loads = new HashMap<>();
    for (Visit visit : closed) {
      if (visit.station() instanceof Station.Queue queue && flows[visit.id()] > 0) {
        double load = flows[visit.id()] * TrafficEquations.meanService(visit) / queue.servers();
        loads.merge(visit.lp(), load / queue.batches().most(), Double::sum);
      }
    }
    for (List<Visit> chain : chains) {
      double overload =
          chain.stream()
              .mapToDouble(visit -> loads.getOrDefault(visit.lp(), 0.0))
              .reduce(1, Math::max);
      chain.forEach(visit -> flows[visit.id()] /= overload);
    }
  }
}
