package dev.warpstep.internal.kernel.shard;

import dev.warpstep.RunDescription;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventHeap;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.EventQueue;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.state.LpEncoding;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.kernel.statistics.Accumulators;
import dev.warpstep.internal.kernel.statistics.CellLayout;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.declaration.Definition;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One peer's part of a simulation: its LPs, their pending events, and what they have committed. */
public final class Shard {
  private static final int REMOTE_SAMPLE = 1000;
  private static final int MOST_RESERVED_HEAP = 16;
  private static final int TOLERATED_TIMERS = 1 << 16;

  private final Definition definition;
  private final LpShare share;
  private final EventPool events;
  private final PendingSet pending;
  private final LpStates states;
  private final LpEncoding encoding;
  private final StopRequests stops = new StopRequests();
  private final CommittedEffects committed;
  private final double lookahead;
  private final int peers;

  /** An estimate, since a rollback does not take a cancellation back. */
  private long cancelledTimers;

  /** Creates the LPs in their initial state. Only speculative ones can be rolled back. */
  public Shard(
      Definition definition,
      RunDescription run,
      StatisticsPlan statistics,
      LpShare share,
      OutputSink outputs,
      boolean speculative) {
    this(
        definition,
        run,
        statistics,
        share,
        outputs,
        speculative,
        new PendingSet(new EventPool(definition.events())));
  }

  /** Creates the shard that follows another on its peer, and takes over its pending events. */
  public Shard(
      Shard before, RunDescription run, LpShare share, OutputSink outputs, boolean speculative) {
    this(
        before.definition,
        run,
        before.committed.accumulators().plan(),
        share,
        outputs,
        speculative,
        before.pending);
  }

  private Shard(
      Definition definition,
      RunDescription run,
      StatisticsPlan statistics,
      LpShare share,
      OutputSink outputs,
      boolean speculative,
      PendingSet pending) {
    this.pending = pending;
    this.definition = definition;
    this.share = share;
    peers = run.peers();
    events = pending.pool();
    CellLayout cells = new CellLayout(definition.statistics(), share);
    LpRows rows =
        new LpRows(
            share.size(),
            definition.state().scalars().size(),
            speculative,
            cells::cellsOf,
            local -> definition.state().kindOf(share.lp(local)).scalars().size());
    states = new LpStates(definition.state(), share, rows, run.seed());
    encoding = new LpEncoding(definition, share, states);
    pending.announceTo(new Prefetcher(events, share, states));
    lookahead = definition.usableLookahead();
    committed =
        new CommittedEffects(definition, run, new Accumulators(statistics, cells, rows), outputs);
  }

  /** Returns the pool that the peer's events live in. */
  public EventPool events() {
    return events;
  }

  /** Returns the events that wait for the peer's LPs. */
  public PendingSet pending() {
    return pending;
  }

  /** Returns what has become final. */
  public CommittedEffects committed() {
    return committed;
  }

  /** Returns by how much events may be final ahead of others. */
  public double lookahead() {
    return lookahead;
  }

  /** Returns how many peers the run has. */
  public int peers() {
    return peers;
  }

  /** Returns the peer's term of the digest, which is a sum so that placement does not matter. */
  public long digest() {
    long sum = 0;
    for (int local = 0; local < share.size(); local++) {
      sum += encoding.hash(local);
    }
    return sum;
  }

  /** Returns the ids of the peer's LPs. */
  public LpShare share() {
    return share;
  }

  /** Returns how many events the LP at an index of the share has handled. */
  public long eventsAt(int local) {
    return states.rows().events(states.rows().rowOf(local));
  }

  /** Returns the time of the first pending event, or infinity. */
  public double nextTime() {
    return pending.earliestTime();
  }

  /** Says what had grown when memory ran out. */
  public SimulationException explain(OutOfMemoryError error) {
    return new SimulationException(
        "Memory ran out after time %s. %s"
            .formatted(Numbers.exact(committed.latest()), new MemoryCensus(this).describe()),
        error);
  }

  /**
   * Counts timers as they are cancelled, and with a negative change as they leave the pending set.
   */
  public void countCancelledTimers(int change) {
    cancelledTimers += change;
  }

  /** Returns whether to drop cancelled timers would pay, though some may yet be rolled back. */
  public boolean hasManyCancelledTimers(long uncommittedEvents) {
    return cancelledTimers - uncommittedEvents > Math.max(TOLERATED_TIMERS, pending.size() / 2);
  }

  /** Drops the timers that committed events have cancelled. Nothing may be uncommitted. */
  public void dropCancelledTimers(IntPredicate isCancelled) {
    IntList live = takeLiveEvents();
    int kept = 0;
    for (int i = 0; i < live.size(); i++) {
      if (isCancelled.test(live.get(i))) {
        events.release(live.get(i));
      } else {
        live.set(kept++, live.get(i));
      }
    }
    live.truncate(kept);
    pending.addAll(live);
    cancelledTimers = 0;
  }

  /** Drops all that has been cancelled, and returns the rest. Nothing may be uncommitted. */
  public IntList dropVoidEvents() {
    IntList live = takeLiveEvents();
    pending.addAll(live);
    return live;
  }

  /** Closes the gaps that departed events have left in the pool. All the others must be pending. */
  public void compactEvents() {
    IntList all = new IntList(pending.size());
    pending.takeAll(all);
    events.compact(all);
    pending.addAll(all);
  }

  /**
   * Empties the pending set, and returns what has not been cancelled. Nothing may be uncommitted.
   */
  IntList takeLiveEvents() {
    IntList all = new IntList(pending.size());
    pending.takeAll(all);
    events.sortByAddress(all);
    DoubleStream.Builder found = DoubleStream.builder();
    for (int i = 0; i < all.size(); i++) {
      if (events.isVoid(all.get(i))) {
        found.add(events.time(all.get(i)));
      }
    }
    double[] voidTimes = found.build().sorted().toArray();
    if (voidTimes.length == 0) {
      return all;
    }
    // Only these need sorting, to bring each anti-message to its twin.
    EventHeap suspects = new EventHeap(events);
    int kept = 0;
    for (int i = 0; i < all.size(); i++) {
      int event = all.get(i);
      if (Arrays.binarySearch(voidTimes, events.time(event)) >= 0) {
        suspects.add(event, events.time(event));
      } else {
        all.set(kept++, event);
      }
    }
    all.truncate(kept);
    for (int event = suspects.poll(); event != EventPool.NONE; event = suspects.poll()) {
      if (events.isVoid(event)) {
        discard(event, suspects);
      } else {
        all.add(event);
      }
    }
    return all;
  }

  /**
   * Guesses from some pending events what share of all would cross between peers under a placement.
   */
  public double remoteShareUnder(Placement placement) {
    IntList sample = pending.sample(REMOTE_SAMPLE);
    return IntStream.range(0, sample.size())
        .map(sample::get)
        .map(
            event ->
                placement.peerOf(events.sender(event)) == placement.peerOf(events.target(event))
                    ? 0
                    : 1)
        .average()
        .orElse(0);
  }

  /**
   * Makes room for about so many pending events and some that are under way, unless a wrong guess
   * would hurt.
   */
  public void expectEvents(long count) {
    if (count * events.width() * Long.BYTES
        > Runtime.getRuntime().maxMemory() / MOST_RESERVED_HEAP) {
      return;
    }
    events.reserve(count + count / 4);
    pending.reserve((int) Math.min(Integer.MAX_VALUE / 2, count + count / 16));
  }

  /** Returns the memory that a move holds twice for a moment. */
  public long bytes() {
    return Long.BYTES * events.wordsInUse()
        + states.rows().bytes()
        + committed.accumulators().bytes();
  }

  /** Releases the event that has just left a queue, and its twin if it has one. */
  public void discard(int event, EventQueue queue) {
    if (events.isAnti(event)) {
      annihilate(queue);
    }
    events.release(event);
  }

  /** Drops the twin of the anti-message just removed. Equal ones come first, then their twins. */
  private void annihilate(EventQueue queue) {
    for (int unmatched = 1; unmatched > 0; ) {
      int event = queue.poll();
      unmatched += events.isAnti(event) ? 1 : -1;
      events.release(event);
    }
  }

  public StopRequests stops() {
    return stops;
  }

  LpEncoding encoding() {
    return encoding;
  }

  public Definition definition() {
    return definition;
  }

  public LpStates states() {
    return states;
  }
}
