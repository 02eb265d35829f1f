package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.model.access.BrokenPromise;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.declaration.Links;
import dev.warpstep.internal.model.declaration.Lookahead;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The lookahead of a peer's LPs: it holds them to it, and bounds what they can still send. Only
 * conservative protocols have one, so it is never rolled back. The others check the least lookahead
 * alone.
 */
public final class Promises {
  private final Lookahead lookahead;
  private final LpShare share;
  private final boolean linked;

  /** For each LP, the targets of its links in ascending order, and their lookaheads. */
  private final int[][] targets;

  private final double[][] leastDelays;

  private final Exit[] exits;
  private final double[] floors;
  private final double[] nextDelays;

  /** A way out of the peer. Peer -1 is every peer, and LP -1 any LP. */
  private record Exit(int local, int peer, double leastDelay) {}

  /** Takes the model's declarations for one peer. */
  public Promises(Shard shard, Placement placement) {
    lookahead = shard.definition().lookahead();
    share = shard.share();
    Links links = shard.definition().links();
    linked = links.size() > 0;
    floors = new double[share.size()];
    nextDelays = new double[share.size()];
    targets = new int[linked ? share.size() : 0][0];
    leastDelays = new double[targets.length][0];
    linksBySource(links)
        .forEach(
            (local, delays) -> {
              targets[local] = delays.keySet().stream().mapToInt(Integer::intValue).toArray();
              leastDelays[local] =
                  delays.values().stream().mapToDouble(Double::doubleValue).toArray();
            });
    exits = findExits(placement);
  }

  private Map<Integer, SortedMap<Integer, Double>> linksBySource(Links links) {
    Map<Integer, SortedMap<Integer, Double>> bySource = new HashMap<>();
    for (int link = 0; link < links.size(); link++) {
      if (share.contains(links.source(link))) {
        bySource
            .computeIfAbsent(share.indexOf(links.source(link)), local -> new TreeMap<>())
            .merge(links.target(link), lookahead.on(links, link), Math::min);
      }
    }
    return bySource;
  }

  /** Without promises all LPs are alike, and one exit for each peer is enough. */
  private Exit[] findExits(Placement placement) {
    Map<List<Integer>, Double> least = new HashMap<>();
    for (int local = 0; local < share.size(); local++) {
      int who = lookahead.promised() ? local : -1;
      if (!linked) {
        least.put(List.of(who, -1), lookahead.constant());
        continue;
      }
      for (int i = 0; i < targets[local].length; i++) {
        if (!share.contains(targets[local][i])) {
          least.merge(
              List.of(who, placement.peerOf(targets[local][i])), leastDelays[local][i], Math::min);
        }
      }
    }
    return least.entrySet().stream()
        .map(exit -> new Exit(exit.getKey().get(0), exit.getKey().get(1), exit.getValue()))
        .toArray(Exit[]::new);
  }

  /**
   * Fills in, for each peer, a time before which it will get no event from this one.
   *
   * @param next a time before which this peer will process no event
   */
  public void boundOutputs(double next, double[] byPeer) {
    Arrays.fill(byPeer, Double.POSITIVE_INFINITY);
    double forAll = Double.POSITIVE_INFINITY;
    for (Exit exit : exits) {
      double bound = next + exit.leastDelay();
      if (exit.local() >= 0) {
        bound = Math.max(bound, Math.max(floors[exit.local()], next + nextDelays[exit.local()]));
      }
      if (exit.peer() < 0) {
        forAll = Math.min(forAll, bound);
      } else {
        byPeer[exit.peer()] = Math.min(byPeer[exit.peer()], bound);
      }
    }
    if (!linked) {
      Arrays.fill(byPeer, forAll);
    }
  }

  void promise(int local, double time, double delay) {
    floors[local] = Math.max(floors[local], time);
    nextDelays[local] = Math.max(nextDelays[local], delay);
  }

  /** An LP's next event has come, which fixes the time that its promised delay stands for. */
  void beginEvent(int local, double now) {
    floors[local] = Math.max(floors[local], now + nextDelays[local]);
    nextDelays[local] = 0;
  }

  /** Refuses an event that breaks a link or a promise. The caller checks the least lookahead. */
  void check(int local, double now, int destination, double time) {
    if (linked) {
      int link = Arrays.binarySearch(targets[local], destination);
      if (link < 0) {
        throw broken(destination, time, "it declares no link to that LP");
      }
      double least = leastDelays[local][link];
      if (time < now + least) {
        throw brokenLookahead(destination, time, least);
      }
    }
    if (time < floors[local]) {
      throw broken(destination, time, "it promised none before " + Numbers.exact(floors[local]));
    }
  }

  static ContractViolation brokenLookahead(int destination, double time, double lookahead) {
    return broken(destination, time, "its lookahead is " + Numbers.exact(lookahead));
  }

  private static ContractViolation broken(int destination, double time, String promise) {
    return new BrokenPromise(
        "it sent LP "
            + destination
            + " an event for the time "
            + Numbers.exact(time)
            + ", but "
            + promise);
  }
}
