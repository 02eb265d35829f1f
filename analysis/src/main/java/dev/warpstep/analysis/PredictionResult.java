package dev.warpstep.analysis;

import dev.warpstep.Engine;
import java.util.Comparator;
import java.util.List;

/**
 * How a simulation would run on some numbers of peers, with a core each.
 *
 * @param time the simulation time that was covered
 * @param events the events
 * @param criticalPath the longest chain of events that follow by sending or by sharing an LP
 * @param machine the machine that the times are for
 * @param sequentialSeconds the time on one core
 * @param byPeers the forecasts, in the order that the numbers of peers were given in
 */
public record PredictionResult(
    double time,
    long events,
    long criticalPath,
    Target machine,
    double sequentialSeconds,
    List<OnPeers> byPeers) {
  /** More peers must gain this much to be worth their cores. */
  private static final double LEAST_GAIN = 1.05;

  /** Copies the list. */
  public PredictionResult {
    byPeers = List.copyOf(byPeers);
  }

  /**
   * A machine's BSP parameters.
   *
   * @param gap g: the seconds to send and receive one 8-byte word
   * @param latency l: the seconds of an empty superstep between two peers
   * @param cores how many peers can run at once
   */
  public record Target(double gap, double latency, int cores) {}

  /**
   * Both engines on one number of peers.
   *
   * @param remoteEvents the events whose sender is on another peer
   */
  public record OnPeers(int peers, long remoteEvents, EngineRun sync, EngineRun async) {}

  /**
   * One engine's run.
   *
   * @param supersteps those that process events; for ASYNC, the least possible
   * @param seconds the wall time; for ASYNC, at its best window
   * @param speedUp the time on one core ÷ that
   */
  public record EngineRun(
      long supersteps, double eventEfficiency, double seconds, double speedUp) {}

  /** The engine and number of peers to use, with the predicted speed-up over one core. */
  public record Recommendation(Engine engine, int peers, double speedUp) {}

  /** Chooses among the numbers of peers that the machine has cores for. */
  public Recommendation recommendation() {
    Recommendation best = new Recommendation(Engine.SEQUENTIAL, 1, 1);
    for (OnPeers next : byPeers.stream().sorted(Comparator.comparingInt(OnPeers::peers)).toList()) {
      double speedUp = Math.max(next.sync().speedUp(), next.async().speedUp());
      if (next.peers() > 1
          && next.peers() <= machine.cores()
          && speedUp > LEAST_GAIN * best.speedUp()) {
        best =
            new Recommendation(
                next.sync().seconds() < next.async().seconds() ? Engine.SYNC : Engine.ASYNC,
                next.peers(),
                speedUp);
      }
    }
    return best;
  }
}
