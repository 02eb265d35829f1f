package dev.warpstep.analysis.internal.supersteps.counting;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.run.driver.ObservedRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** Counts for any number of machines at once, in memory that does not grow with the run. */
public final class SuperstepCounter implements Observer {
  private final List<Machine> machines;
  private final List<Integer> peerCounts;
  private final SyncCounter[] sync;
  private final AsyncCounter[] async;
  private final CriticalPath criticalPath;
  private final int eventWords;
  private final IntList sent = new IntList();

  private SuperstepCounter(ObservedRun.Scene scene, List<Machine> machines) {
    this.machines = machines;
    peerCounts = machines.stream().map(Machine::peers).distinct().toList();
    Map<Integer, Placement> placements = new HashMap<>();
    Function<Integer, Placement> placement =
        peers -> placements.computeIfAbsent(peers, scene.placements()::apply);
    EventPool events = scene.events();
    eventWords = events.width();
    sync =
        peerCounts.stream()
            .map(peers -> new SyncCounter(events, placement.apply(peers), peers))
            .toArray(SyncCounter[]::new);
    async =
        machines.stream()
            .map(each -> new AsyncCounter(events, placement.apply(each.peers()), scene.lps(), each))
            .toArray(AsyncCounter[]::new);
    criticalPath = new CriticalPath(events, scene.lps());
  }

  /** Runs the simulation sequentially, and counts for a number of peers. */
  public static Counts count(Simulation simulation, int peers) {
    return count(simulation, List.of(Machine.of(peers))).get(0);
  }

  /** Runs the simulation sequentially, once, and counts for each machine. */
  public static List<Counts> count(Simulation simulation, List<Machine> machines) {
    AtomicReference<SuperstepCounter> counter = new AtomicReference<>();
    Result result =
        ObservedRun.run(
            simulation,
            scene -> counter.updateAndGet(none -> new SuperstepCounter(scene, machines)));
    if (result.stopReason() == StopReason.INTERRUPTED) {
      throw new SimulationException("The count was interrupted.");
    }
    return Objects.requireNonNull(counter.get()).countsOf(result);
  }

  @Override
  public void sent(int event) {
    sent.add(event);
  }

  @Override
  public void started(int lp) {
    for (AsyncCounter counter : async) {
      counter.started(sent);
    }
    criticalPath.started(sent);
    sent.truncate(0);
  }

  @Override
  public void handled(int event) {
    for (SyncCounter counter : sync) {
      counter.handled(event, sent);
    }
    for (AsyncCounter counter : async) {
      counter.handled(event, sent);
    }
    criticalPath.handled(event, sent);
    sent.truncate(0);
  }

  private List<Counts> countsOf(Result result) {
    long chain = criticalPath.length();
    List<Counts> counts = new ArrayList<>();
    for (int i = 0; i < async.length; i++) {
      SyncCounter cycles = sync[peerCounts.indexOf(machines.get(i).peers())];
      counts.add(
          new Counts(
              machines.get(i),
              result.time(),
              result.events().committed(),
              cycles.remoteEvents(),
              eventWords,
              chain,
              cycles.summary(),
              async[i].summary(),
              async[i].premature()));
    }
    return counts;
  }
}
