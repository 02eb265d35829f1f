package dev.warpstep.analysis.internal.supersteps.prediction;

import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.PredictionResult;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.counting.Machine;
import dev.warpstep.analysis.internal.supersteps.counting.SuperstepCounter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Predicts a simulation's run on a machine. Short pilots on this machine give the cost of an event,
 * and one sequential run gives the supersteps for every number of peers.
 *
 * @param here this machine, on the direct exchange
 * @param target the machine to predict for
 * @param pilotSeconds how long each engine's pilot may take
 */
public record Predictor(BspMachine here, BspMachine target, double pilotSeconds) {
  private static final double MOST_EXCHANGE_SHARE = 0.75;

  /** The windows that ASYNC is tried with, in events per peer. */
  private static final List<Integer> WINDOWS = List.of(4, 16, 64, 256, 1024, 8192);

  /** Returns a prediction for each number of peers, in the same order. */
  public PredictionResult predict(Simulation simulation, List<Integer> peerCounts) {
    // The pilots come first, before counting teaches the compiler about other paths.
    Simulation pilot = simulation.exchange(Exchange.DIRECT).peers(Math.min(2, here.cores()));
    Pilot.Flight async = Pilot.fly(pilot.engine(Engine.ASYNC), pilotSeconds);
    Pilot.Flight sync = Pilot.fly(pilot.engine(Engine.SYNC), pilotSeconds);
    Pilot.Flight sequential = Pilot.fly(pilot.engine(Engine.SEQUENTIAL), pilotSeconds);

    List<Counts> counts =
        SuperstepCounter.count(
            simulation, peerCounts.stream().distinct().flatMap(Predictor::machinesOf).toList());

    int words = counts.get(0).eventWords();
    // A probe whose two peers shared a core overstates g and l, which the pilots then contradict.
    double share = Math.max(async.exchangeShare(here, words), sync.exchangeShare(here, words));
    double correction = share > MOST_EXCHANGE_SHARE ? MOST_EXCHANGE_SHARE / share : 1;
    BspMachine actual = here.scaledBy(correction);
    boolean targetIsHere = target.gap() == here.gap() && target.latency() == here.latency();
    BspMachine machine = targetIsHere ? target.scaledBy(correction) : target;
    WorkCost asyncWork = async.work(actual, words);
    // Only the first pilot met a cold compiler, as every real run does.
    WorkCost syncWork =
        new WorkCost(asyncWork.startSeconds(), sync.work(actual, words).eventSeconds());
    WorkCost alone = sequential.work(actual, words);
    double sequentialSeconds = alone.startSeconds() + alone.eventSeconds() * counts.get(0).events();
    CostModel model = new CostModel(machine);
    List<PredictionResult.OnPeers> byPeers = new ArrayList<>();
    for (int peers : peerCounts) {
      List<Counts> windows = counts.stream().filter(c -> c.machine().peers() == peers).toList();
      Counts optimum = windows.get(0);
      double asyncSeconds =
          windows.stream().mapToDouble(c -> model.asyncSeconds(c, asyncWork)).min().orElseThrow();
      byPeers.add(
          new PredictionResult.OnPeers(
              peers,
              optimum.remoteEvents(),
              runOf(optimum.sync(), model.syncSeconds(optimum, syncWork), sequentialSeconds),
              runOf(optimum.async(), asyncSeconds, sequentialSeconds)));
    }
    Counts any = counts.get(0);
    return new PredictionResult(
        any.time(),
        any.events(),
        any.criticalPath(),
        new PredictionResult.Target(machine.gap(), machine.latency(), machine.cores()),
        sequentialSeconds,
        byPeers);
  }

  private static PredictionResult.EngineRun runOf(
      Counts.Approach approach, double seconds, double sequentialSeconds) {
    return new PredictionResult.EngineRun(
        approach.supersteps(), approach.eventEfficiency(), seconds, sequentialSeconds / seconds);
  }

  private static Stream<Machine> machinesOf(int peers) {
    Machine free = Machine.of(peers);
    return Stream.concat(
        Stream.of(free), WINDOWS.stream().map(events -> free.withWindow((long) events * peers)));
  }
}
