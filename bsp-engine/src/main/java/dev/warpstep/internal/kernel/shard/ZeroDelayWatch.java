package dev.warpstep.internal.kernel.shard;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.model.declaration.Definition;
import java.util.Locale;

/**
 * Finds zero-delay loops that are too wide to reach the limit on depth soon. It counts the events
 * since time last advanced, and only when they are very many looks at what is pending.
 */
public final class ZeroDelayWatch {
  /** A burst that is not this deep is more likely a broadcast, and may be larger. */
  private static final int LOOP_DEPTH = 8;

  private static final int SHALLOW_FACTOR = 4;
  private static final int LPS_NAMED = 8;

  private final long limit;
  private double time = Double.NaN;
  private long committedAtStart;
  private long pendingAtStart;
  private long nextLook;
  private double suspectedTime = Double.NaN;

  /** Starts to watch a model. */
  public ZeroDelayWatch(Definition definition) {
    limit = definition.simultaneousEvents();
  }

  /**
   * Fails the run if it is in a loop.
   *
   * @param now the time before which all events have happened
   * @param committed how many events all peers have committed
   */
  public void check(Shard shard, double now, long committed) {
    if (now != time) {
      time = now;
      committedAtStart = committed;
      pendingAtStart = shard.pending().size();
      nextLook = limit;
      suspectedTime = Double.NaN;
    }
    long count = committed - committedAtStart + shard.pending().size() - pendingAtStart;
    if (count > nextLook) {
      nextLook = count + Math.max(limit, count) / 8;
      look(shard, count);
    }
  }

  private void look(Shard shard, long roughCount) {
    EventPool events = shard.events();
    IntList pending = new IntList(shard.pending().size());
    shard.pending().takeAll(pending);
    shard.pending().addAll(pending);
    long count = roughCount;
    int deepest = EventPool.NONE;
    for (int i = 0; i < pending.size(); i++) {
      int event = pending.get(i);
      if (events.isVoid(event)) {
        // An anti-message has a twin, which will not happen either.
        count -= events.isAnti(event) ? 2 : 1;
      } else if (deepest == EventPool.NONE || events.depth(event) > events.depth(deepest)) {
        deepest = event;
      }
    }
    int leastDepth = count / SHALLOW_FACTOR > limit ? 2 : LOOP_DEPTH;
    if (count <= limit || deepest == EventPool.NONE || events.depth(deepest) < leastDepth) {
      return;
    }
    // In a safe window, the LPs that run now can be at any later time. Then a second look must
    // agree.
    boolean confirmed = events.time(deepest) == time || events.time(deepest) == suspectedTime;
    suspectedTime = events.time(deepest);
    if (confirmed) {
      throw loop(shard, pending, count, events.depth(deepest));
    }
  }

  private SimulationException loop(Shard shard, IntList pending, long count, int depth) {
    EventPool events = shard.events();
    Multiset<Integer> lps = HashMultiset.create();
    for (int i = 0; i < pending.size(); i++) {
      int event = pending.get(i);
      if (events.time(event) == suspectedTime && events.depth(event) > 0) {
        lps.add(events.sender(event));
        lps.add(events.target(event));
      }
    }
    return new SimulationException(
        String.format(
            Locale.ROOT,
            "The model is in a zero-delay loop at time %s, through %s: about %,d events have come of it, %,d deep. If that is meant, raise the limit with setup.simultaneousEvents.",
            Numbers.exact(suspectedTime),
            MemoryCensus.commonest(shard.definition(), lps, LPS_NAMED),
            count,
            depth));
  }
}
