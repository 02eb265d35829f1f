package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventHeap;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.EventQueue;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.Prefetcher;
import dev.warpstep.internal.kernel.shard.Shard;

/**
 * The events of a span of time no longer than the lookahead, in the order of their LPs. Within it
 * no LP can reach another, so only each LP's own events need to keep their order. That saves the
 * sort by time, brings an LP into the cache once for all its events, and walks the LPs' memory from
 * front to back.
 */
final class SafeWindow implements EventQueue {
  private static final int LONGEST_INSERTION = 16;

  /** Events are brought into the cache this many at a time, so that the misses overlap. */
  private static final int PREFETCH = 64;

  private final EventPool events;
  private final PendingSet pending;
  private final LpShare share;
  private final Prefetcher prefetcher;

  /** What the running LP has sent itself for a time within the window. */
  private final EventHeap sentWithin;

  private final IntList taken = new IntList();
  private final IntList ordered = new IntList();

  // A chain for each LP, through the indices into `taken` plus 1; 0 ends it.
  private int[] chainOfLp = {};
  private int[] links = {};
  private long[] lpsWithEvents = {};

  private double end = Double.NEGATIVE_INFINITY;
  private int lps;
  private int size;
  private int next;

  SafeWindow(Shard shard) {
    events = shard.events();
    pending = shard.pending();
    share = shard.share();
    prefetcher = new Prefetcher(events, share, shard.states());
    sentWithin = new EventHeap(events);
  }

  /** Takes the pending events before a time. */
  void open(double endTime) {
    end = endTime;
    pending.takeBefore(end, taken);
    size = taken.size();
    chainByLp();
    lps = 0;
    for (int word = 0; word < lpsWithEvents.length; word++) {
      for (long bits = lpsWithEvents[word]; bits != 0; bits &= bits - 1) {
        appendEventsOf(word * Long.SIZE + Long.numberOfTrailingZeros(bits));
        lps++;
      }
      lpsWithEvents[word] = 0;
    }
  }

  /** Returns how many LPs had events in the window. */
  int lps() {
    return lps;
  }

  /** Returns how many events it began with. */
  int size() {
    return size;
  }

  boolean covers(double time) {
    return time < end;
  }

  /** Adds an event of the running LP that the window covers. */
  void add(int event) {
    sentWithin.add(event, events.time(event));
  }

  @Override
  public int poll() {
    if (sentWithin.size() > 0 && sentEventLeads()) {
      return sentWithin.poll();
    }
    if (next == ordered.size()) {
      return EventPool.NONE;
    }
    if (next % PREFETCH == 0) {
      pending.fileAdded();
      prefetcher.touchDeeply(ordered, next, Math.min(next + PREFETCH, ordered.size()));
    }
    return ordered.get(next++);
  }

  /** Makes what is left pending again. */
  void close() {
    for (int event = poll(); event != EventPool.NONE; event = poll()) {
      pending.add(event);
    }
    end = Double.NEGATIVE_INFINITY;
    taken.truncate(0);
    ordered.truncate(0);
    next = 0;
  }

  private boolean sentEventLeads() {
    int sent = sentWithin.first();
    return next == ordered.size()
        || events.target(ordered.get(next)) != events.target(sent)
        || events.compare(sent, ordered.get(next)) < 0;
  }

  private void chainByLp() {
    if (chainOfLp.length == 0) {
      chainOfLp = new int[share.size()];
      lpsWithEvents = new long[share.size() / Long.SIZE + 1];
    }
    if (links.length < taken.size()) {
      links = new int[Math.max(taken.size(), 2 * links.length)];
    }
    // A loop of its own, since loads cannot overlap stores whose addresses depend on them.
    for (int i = 0; i < taken.size(); i++) {
      links[i] = share.indexOf(events.target(taken.get(i)));
    }
    for (int i = 0; i < taken.size(); i++) {
      int local = links[i];
      links[i] = chainOfLp[local];
      chainOfLp[local] = i + 1;
      lpsWithEvents[local >>> 6] |= 1L << local;
    }
  }

  private void appendEventsOf(int local) {
    int first = ordered.size();
    for (int link = chainOfLp[local]; link != 0; link = links[link - 1]) {
      ordered.add(taken.get(link - 1));
    }
    chainOfLp[local] = 0;
    if (ordered.size() - first > LONGEST_INSERTION) {
      heapSort(first);
    } else {
      insertionSort(first);
    }
  }

  private void insertionSort(int first) {
    for (int i = first + 1; i < ordered.size(); i++) {
      int event = ordered.get(i);
      int hole = i;
      for (; hole > first && events.compare(ordered.get(hole - 1), event) > 0; hole--) {
        ordered.set(hole, ordered.get(hole - 1));
      }
      ordered.set(hole, event);
    }
  }

  /** No handler has run yet, so the heap is free. */
  private void heapSort(int first) {
    while (ordered.size() > first) {
      add(ordered.removeLast());
    }
    while (sentWithin.size() > 0) {
      ordered.add(sentWithin.poll());
    }
  }
}
