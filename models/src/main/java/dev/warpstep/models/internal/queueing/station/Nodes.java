package dev.warpstep.models.internal.queueing.station;

import com.google.common.base.Suppliers;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.ServicePoints;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Picks the node for each station, and declares only the state that those nodes need. */
public final class Nodes {
  private final Jobs jobs;
  private final ServicePoints servicePoints;
  private final Deadlocks deadlocks;
  private final boolean joined;
  private final boolean[] blockable;
  private final Map<Servers, Node> fcfsNodes = new HashMap<>();
  private final Junctions junctions;
  private final Supplier<JoinNode> join;
  private final Supplier<FcfsNode.State> fcfsState;
  private final Supplier<BufferingNode.State> bufferState;
  private final Supplier<ProcessorSharingNode.Clock> clock;

  public Nodes(
      Setup setup, Jobs jobs, ServicePoints servicePoints, Deadlocks deadlocks, boolean joined) {
    this.jobs = jobs;
    this.servicePoints = servicePoints;
    this.deadlocks = deadlocks;
    this.joined = joined;
    blockable = servicePoints.blockable();
    junctions = new Junctions(setup, jobs);
    join = Suppliers.memoize(() -> new JoinNode(setup, jobs));
    fcfsState = Suppliers.memoize(() -> new FcfsNode.State(setup));
    bufferState = Suppliers.memoize(() -> new BufferingNode.State(setup, jobs, servicePoints));
    clock = Suppliers.memoize(() -> new ProcessorSharingNode.Clock(setup));
  }

  public Node of(Station station, int lp) {
    if (station.serves()) {
      return serving(Servers.of(station), lp);
    } else if (station instanceof Station.Source) {
      return new SourceNode(jobs, servicePoints.at(lp));
    } else if (station instanceof Station.Fork fork) {
      return junctions.fork(fork, joined);
    } else if (station instanceof Station.Join) {
      return join.get();
    }
    return station instanceof Station.Sink ? junctions.sink() : junctions.classSwitch();
  }

  private Node serving(Servers servers, int lp) {
    if (servers.discipline() == Discipline.PROCESSOR_SHARING) {
      return new ProcessorSharingNode(
          jobs, bufferState.get(), servers, deadlocks, servicePoints.at(lp), clock.get());
    } else if (servers.discipline() == Discipline.FCFS
        && !blockable[lp]
        && !servers.capacity().blocks()) {
      return fcfsNodes.computeIfAbsent(
          servers, alike -> new FcfsNode(jobs, fcfsState.get(), alike));
    }
    return new NonPreemptiveNode(jobs, bufferState.get(), servers, deadlocks, servicePoints.at(lp));
  }
}
