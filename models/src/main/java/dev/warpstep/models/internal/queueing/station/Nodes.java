package dev.warpstep.models.internal.queueing.station;

import com.google.common.base.Suppliers;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Network;
import dev.warpstep.models.internal.queueing.spec.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Picks the node for each station, and declares only the state that those nodes need. */
public final class Nodes {
  private final Network network;
  private final boolean stalls;
  private final Jobs jobs;
  private final ServicePoints servicePoints;
  private final Deadlocks deadlocks;
  private final boolean[] blockable;
  private final Map<Servers, Node> fcfsNodes = new HashMap<>();
  private final Junctions junctions;
  private final Supplier<JoinNode> join;
  private final Supplier<FcfsNode.State> fcfsState;
  private final Supplier<BufferingNode.State> bufferState;
  private final Supplier<ProcessorSharingNode.Clock> clock;
  private final Supplier<PreemptiveNode.Running> running;
  private final Supplier<WeightedSharingNode.Shares> shares;
  private final Supplier<StallingSourceNode.State> sourceState;

  public Nodes(
      Setup setup, Network network, Jobs jobs, ServicePoints servicePoints, Deadlocks deadlocks) {
    this.network = network;
    this.jobs = jobs;
    this.servicePoints = servicePoints;
    this.deadlocks = deadlocks;
    stalls = network.stalls();
    blockable = servicePoints.blockable();
    junctions = new Junctions(setup, jobs);
    join = Suppliers.memoize(() -> new JoinNode(setup, jobs));
    fcfsState = Suppliers.memoize(() -> new FcfsNode.State(setup));
    bufferState =
        Suppliers.memoize(() -> new BufferingNode.State(setup, jobs, servicePoints, stalls));
    clock = Suppliers.memoize(() -> new ProcessorSharingNode.Clock(setup));
    running = Suppliers.memoize(() -> new PreemptiveNode.Running(setup));
    shares = Suppliers.memoize(() -> new WeightedSharingNode.Shares(setup, servicePoints));
    sourceState = Suppliers.memoize(() -> new StallingSourceNode.State(setup));
  }

  public Node of(Station station, int lp) {
    if (station instanceof Station.Delay && canStall(lp)) {
      return new StallingDelayNode(jobs, bufferState.get(), Servers.of(station), deadlocks);
    } else if (station.serves()) {
      return serving(Servers.of(station), lp);
    } else if (station instanceof Station.Source) {
      return canStall(lp)
          ? new StallingSourceNode(jobs, servicePoints.at(lp), sourceState.get())
          : new SourceNode(jobs, servicePoints.at(lp));
    } else if (station instanceof Station.Fork fork) {
      return junctions.fork(fork, network.paths().forkDepth() > 0);
    } else if (station instanceof Station.Join) {
      return join.get();
    }
    return station instanceof Station.Sink ? junctions.sink() : junctions.classSwitch();
  }

  private Node serving(Servers servers, int lp) {
    Discipline discipline = servers.discipline();
    if (discipline == Discipline.FCFS && !blockable[lp] && !servers.capacity().blocks()) {
      return fcfsNodes.computeIfAbsent(
          servers, alike -> new FcfsNode(jobs, fcfsState.get(), alike));
    }
    BufferingNode.State state = bufferState.get();
    if (discipline == Discipline.PROCESSOR_SHARING) {
      return new ProcessorSharingNode(
          jobs, state, servers, deadlocks, servicePoints.at(lp), clock.get());
    } else if (discipline.isWeighted()) {
      double[] weights = visitsAt(lp).stream().mapToDouble(Visit::weight).toArray();
      return new WeightedSharingNode(
          jobs, state, servers, deadlocks, servicePoints.at(lp), weights, shares.get());
    }
    ServiceOrder order = new ServiceOrder(discipline, visitsAt(lp), state.marks);
    return discipline.interrupts()
        ? new PreemptiveNode(jobs, state, servers, deadlocks, order, running.get())
        : new NonPreemptiveNode(jobs, state, servers, deadlocks, order);
  }

  private boolean canStall(int lp) {
    return stalls && visitsAt(lp).stream().anyMatch(network.paths()::canStall);
  }

  private List<Visit> visitsAt(int lp) {
    return servicePoints.at(lp).stream().map(servicePoints::visitOf).toList();
  }
}
