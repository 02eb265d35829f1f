package dev.warpstep.models.internal.queueing.station;

import com.google.common.base.Suppliers;
import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.routing.Layout;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Picks the node for each station, and declares only the state that those nodes need. */
public final class Nodes {
  private final Jobs jobs;
  private final Layout layout;
  private final Deadlocks deadlocks;
  private final boolean joined;
  private final boolean[] blockable;
  private final Map<Servers, Node> foreseers = new HashMap<>();
  private final Junctions junctions;
  private final Supplier<JoinNode> join;
  private final Supplier<ForeseeingNode.State> foreseeing;
  private final Supplier<KeepingNode.State> keeping;
  private final Supplier<SharingNode.Clock> clock;

  public Nodes(Setup setup, Jobs jobs, Layout layout, Deadlocks deadlocks, boolean joined) {
    this.jobs = jobs;
    this.layout = layout;
    this.deadlocks = deadlocks;
    this.joined = joined;
    blockable = layout.blockable();
    junctions = new Junctions(setup, jobs);
    join = Suppliers.memoize(() -> new JoinNode(setup, jobs));
    foreseeing = Suppliers.memoize(() -> new ForeseeingNode.State(setup));
    keeping = Suppliers.memoize(() -> new KeepingNode.State(setup, jobs, layout));
    clock = Suppliers.memoize(() -> new SharingNode.Clock(setup));
  }

  public Node of(Station station, int lp) {
    if (station.serves()) {
      return serving(Servers.of(station), lp);
    } else if (station instanceof Station.Source) {
      return new SourceNode(jobs, layout.at(lp));
    } else if (station instanceof Station.Fork fork) {
      return junctions.fork(fork, joined);
    } else if (station instanceof Station.Join) {
      return join.get();
    }
    return station instanceof Station.Sink ? junctions.sink() : junctions.classSwitch();
  }

  private Node serving(Servers servers, int lp) {
    if (servers.discipline() == Discipline.PROCESSOR_SHARING) {
      return new SharingNode(jobs, keeping.get(), servers, deadlocks, layout.at(lp), clock.get());
    } else if (servers.discipline() == Discipline.FCFS
        && !blockable[lp]
        && !servers.capacity().blocks()) {
      return foreseers.computeIfAbsent(
          servers, alike -> new ForeseeingNode(jobs, foreseeing.get(), alike));
    }
    return new LineNode(jobs, keeping.get(), servers, deadlocks, layout.at(lp));
  }
}
