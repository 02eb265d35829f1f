package dev.warpstep.internal.kernel.rollback;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.RunningLp;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.state.LpRows;

/**
 * Runs events that may turn out to be premature, and rolls back one LP at a time when they do.
 *
 * <p>Stragglers, anti-messages and cancellations all wait in the pending set and take effect when
 * they reach its front. So receiving an event touches no LP, and a cascade of rollbacks is a loop
 * and not a recursion.
 */
public final class SpeculativeKernel {
  private static final int LEAST_ROOM = 1 << 16;

  private static final int MOST_TIMERS_UNDONE = 8;
  private static final int WORDS_BETWEEN_WEIGHINGS = 256;

  private final Shard shard;
  private final DirectKernel direct;
  private final LpShare share;
  private final EventPool events;
  private final PendingSet pending;
  private final LpRows rows;
  private final CommittedEffects committed;

  private final SpeculationBounds bounds;
  private final UndoLog log;
  private final UndoableEffects effects;
  private final RunningLp running;
  private final UnsettledSegments unsettled;

  private final Instant gvt = new Instant();

  /** The furthest that the peer has been since it last undid everything. */
  private final Instant frontier = new Instant();

  private long superstep;
  private long superstepStart;
  private long uncommitted;

  private long room = LEAST_ROOM;
  private long allowance;
  private long nextWeighing;
  private long taken;
  private long committedAtForcedRollback = -1;

  private long safeEvents;
  private long processed;
  private long rolledBack;
  private long rollbacks;

  /** Creates a kernel over a speculative shard. */
  public SpeculativeKernel(
      Shard shard, DirectKernel direct, Router router, SettlementListener listener) {
    this.shard = shard;
    this.direct = direct;
    share = shard.share();
    events = shard.events();
    pending = shard.pending();
    rows = shard.states().rows();
    committed = shard.committed();
    unsettled = new UnsettledSegments(listener);
    bounds = new SpeculationBounds(shard, gvt);
    log = new UndoLog(rows, bounds::checkHandler);
    superstepStart = log.head();
    effects = new UndoableEffects(shard, log, router, bounds);
    running = new RunningLp(shard, direct.delivery(), effects, null);
    frontier.lowerTo(0, 0);
  }

  /** Returns how often the event handler has been called. */
  public long processed() {
    return processed;
  }

  /** Returns how many of those calls have been undone. */
  public long rolledBack() {
    return rolledBack;
  }

  /** Returns how often an LP has had at least one such call undone. */
  public long rollbacks() {
    return rollbacks;
  }

  /** Returns the first superstep that the listener may yet hear of. */
  public long oldestUnsettled() {
    return unsettled.size() == 0 ? superstep : unsettled.get(0).superstep;
  }

  /**
   * Returns the next event to process, or {@link EventPool#NONE}, acting on cancellations first.
   */
  public int next() {
    while (true) {
      int event = pending.first();
      if (event == EventPool.NONE || !events.isVoid(event)) {
        return event;
      }
      dropFirst(event);
    }
  }

  private void dropFirst(int event) {
    pending.removeFirst();
    if (events.isAnti(event) || events.isProcessed(event)) {
      rollBack(event);
    }
    shard.discard(event, pending);
  }

  /**
   * Returns whether memory allows processing an event. A peer that has run far ahead may still fill
   * in what lies behind its frontier, which is all that GVT needs to advance.
   *
   * <p>After a forced rollback, events at GVT may pass the event limit. They commit only together,
   * so if they were spread over supersteps again, the next such rollback would undo all progress.
   */
  public boolean hasRoomFor(int event) {
    if (taken >= allowance) {
      return committed.events() == committedAtForcedRollback && isAtGvt(event) && taken < room;
    } else if (log.head() >= nextWeighing) {
      if (bounds.isDeferred(event) || weigh(log.span()) >= 2 * bounds.wordRoom()) {
        return isAtGvt(event);
      } else if (weigh(log.liveWords()) >= bounds.wordRoom()) {
        return isBehindFrontier(event);
      }
      nextWeighing = bounds.defersAny() ? 0 : log.head() + WORDS_BETWEEN_WEIGHINGS;
    }
    return uncommitted < room || isBehindFrontier(event);
  }

  private long weigh(long logWords) {
    return bounds.wordsOf(logWords + effects.recordWords(), uncommitted);
  }

  /** Returns whether the peer has already been beyond the event, or GVT is at it. */
  public boolean isBehindFrontier(int event) {
    return frontier.isAfter(events, event) || isAtGvt(event);
  }

  /** Returns whether GVT cannot advance without the event. */
  public boolean isAtGvt(int event) {
    return !gvt.isBefore(events, event);
  }

  /** Returns a time that no uncommitted event is later than. */
  public double frontierTime() {
    return frontier.time();
  }

  /** Returns the number of events that have been processed and may yet be undone. */
  public long uncommitted() {
    return uncommitted;
  }

  /** Returns the memory that the peer's events and live log entries take. */
  public long bytesInUse() {
    return Long.BYTES * (events.wordsInUse() + log.liveWords());
  }

  /** Returns the part of that memory that is not in pending events. */
  public long speculativeBytes() {
    return bytesInUse() - (long) Long.BYTES * pending.size() * events.width();
  }

  /**
   * Processes with no log the events before a time that no straggler can precede. It does nothing
   * while other events are uncommitted, since those could be rolled back after their successors.
   */
  public void processSafely(double limit, long most) {
    if (uncommitted > 0) {
      return;
    }
    long before = committed.events();
    taken += direct.processBefore(limit, Math.min(most, allowance - taken));
    safeEvents = committed.events() - before;
    processed += safeEvents;
  }

  /**
   * Returns whether safe events run LP by LP and none is left before a time. A protocol that stops
   * there can then do without {@link #next}, which would sort events that need no sorting.
   */
  public boolean isDoneBefore(double limit) {
    return direct.isRunningByLp() && uncommitted == 0 && pending.earliestTime() >= limit;
  }

  /** Processes the event that {@link #next} has just returned, or else defers it to GVT. */
  public void process(int event) {
    pending.removeFirst();
    double time = events.time(event);
    int row = rows.rowOf(share.indexOf(events.target(event)));
    if (time <= rows.clock(row)) {
      rollBack(event);
    }
    long entry = log.open(row);
    boolean handled = true;
    Throwable failure = null;
    bounds.beginHandler(event);
    try {
      handled = running.handle(event);
    } catch (Throwable e) {
      failure = e;
    }
    if (failure != null || bounds.wasStopped()) {
      takeBack(entry, event);
      if (failure == null || mustDefer(failure)) {
        defer(event);
        pending.add(event);
        return;
      }
      // This entry's only effect is to fail the run, should it commit.
      entry = log.open(row);
      effects.failed(failure);
    }
    log.close(entry, event, handled);
    rows.setLast(row, entry, time);
    events.markProcessed(event);
    uncommitted++;
    taken++;
    processed += handled ? 1 : 0;
    frontier.raiseTo(events, event);
  }

  private void takeBack(long entry, int event) {
    log.close(entry, event, false);
    effects.undo(entry, share.indexOf(events.target(event)));
    log.retire(entry);
  }

  private void defer(int event) {
    bounds.defer(event);
    nextWeighing = 0;
  }

  private boolean mustDefer(Throwable failure) {
    if (failure instanceof OutOfMemoryError error && !bounds.isSpeculating()) {
      throw error;
    }
    return bounds.wasStopped() || failure instanceof OutOfMemoryError;
  }

  /** Returns what calls the speculative handlers. */
  public RunningLp running() {
    return running;
  }

  /** Undoes, newest first, each event of the straggler's LP that does not precede it. */
  private void rollBack(int straggler) {
    int local = share.indexOf(events.target(straggler));
    int row = rows.rowOf(local);
    long entry = rows.lastEntry(row);
    int cancelledTimers = 0;
    long undoneBefore = rolledBack;
    while (log.isLive(entry) && events.compare(log.event(entry), straggler) >= 0) {
      int event = log.event(entry);
      effects.undo(entry, local);
      log.retire(entry);
      events.markUnprocessed(event);
      if (!events.isVoid(event)) {
        pending.add(event);
      }
      uncommitted--;
      if (log.wasHandled(entry)) {
        rolledBack++;
      } else if (++cancelledTimers > MOST_TIMERS_UNDONE) {
        // An idle peer would run through the far timeouts again after each straggler.
        defer(event);
      }
      entry = log.previous(entry);
    }
    rows.setLast(row, entry, events.time(straggler));
    rollbacks += rolledBack > undoneBefore ? 1 : 0;
  }

  /** Ends a superstep in which events could be processed. */
  public void endSuperstep() {
    endSegment();
    superstep++;
  }

  /** Lets what has been processed so far be committed, before the superstep is over. */
  public void endSegment() {
    if (log.head() > superstepStart || safeEvents > 0) {
      unsettled.add(superstep, superstepStart, log.head(), safeEvents);
      safeEvents = 0;
      superstepStart = log.head();
    }
  }

  /** Commits every event before a bound, and collects the fossils. */
  public void commit(Instant bound) {
    for (int i = 0; i < unsettled.size(); i++) {
      commit(unsettled.get(i), bound);
    }
    unsettled.dropSettled();
    log.discardBefore(unsettled.size() == 0 ? log.head() : unsettled.get(0).next);
  }

  private void commit(LogSegment segment, Instant bound) {
    long before = committed.events();
    long entry = segment.next;
    for (; entry < segment.end; entry = log.end(entry)) {
      if (log.isLive(entry)) {
        int event = log.event(entry);
        if (!bound.isAfter(events, event)) {
          break;
        }
        if (log.actsOnCommit(entry)) {
          effects.commit(entry, event);
        }
        if (log.wasHandled(entry)) {
          committed.count(events, event);
        }
        log.retire(entry);
        events.release(event);
        uncommitted--;
      }
    }
    segment.next = entry;
    segment.committed += committed.events() - before;
  }

  /** Begins a superstep in which up to so many events can be processed. */
  public void beginSuperstep(Instant newGvt, long eventLimit) {
    gvt.set(newGvt);
    taken = 0;
    if (uncommitted >= 2 * room
        || (uncommitted > 0 && weigh(log.span()) >= 2 * bounds.wordRoom())) {
      // One far event has drawn the frontier out, and what lies behind it has no bound.
      rollBackAll();
      shard.dropVoidEvents();
    } else if (shard.hasManyCancelledTimers(uncommitted)) {
      rollBackAll();
      direct.dropCancelledTimers();
    }
    unpinLog();
    if (uncommitted < LEAST_ROOM) {
      // Only now is the pending set known not to be swollen by speculation.
      room = Math.max(LEAST_ROOM, 2L * pending.size());
    }
    allowance = Math.min(room, eventLimit);
    bounds.beginSuperstep(room);
  }

  /**
   * Rolls back the oldest superstep's work if it has held up fossil collection for long, as one
   * event of the far future otherwise would for the whole run.
   */
  private void unpinLog() {
    if (unsettled.size() > 0 && (log.isMostlyFossils() || unsettled.oldestIsStaleIn(superstep))) {
      rollBack(unsettled.get(0));
    }
  }

  /** Undoes all that has not committed. */
  public void rollBackAll() {
    for (int i = 0; i < unsettled.size(); i++) {
      rollBack(unsettled.get(i));
    }
    frontier.lowerTo(0, 0);
  }

  private void rollBack(LogSegment segment) {
    committedAtForcedRollback = committed.events();
    for (long entry = segment.next; entry < segment.end; entry = log.end(entry)) {
      if (log.isLive(entry)) {
        rollBack(log.event(entry));
      }
    }
  }
}
