package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.EventQueue;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.shard.StopRequests;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs handlers whose effects are final at once, with no log. */
public final class DirectKernel {
  private static final int MOST_IN_TIME_ORDER = 4096;
  private static final int START_SAMPLES = 16;

  private final Shard shard;
  private final EventPool events;
  private final PendingSet pending;
  private final CommittedEffects committed;
  private final StopRequests stops;
  private final RunningLp running;
  private final Observer observer;
  private final Delivery delivery;
  private final SafeWindow window;
  private final OrderChoice order;

  /** Where the window would end that the order of time is passing through. */
  private double passingWindowEnd;

  /** Creates a kernel that lends each event for another peer to {@code remote}, to copy. */
  public DirectKernel(
      Shard shard, IntConsumer remote, Observer observer, @Nullable Promises promises) {
    this.observer = observer;
    this.shard = shard;
    events = shard.events();
    pending = shard.pending();
    committed = shard.committed();
    stops = shard.stops();
    window = new SafeWindow(shard);
    order =
        new OrderChoice(
            observer.needsTimeOrder() ? 0 : shard.lookahead(),
            shard.share().size(),
            shard.states().fixedBytes());
    delivery = new Delivery(shard, window, remote, observer);
    running = new RunningLp(shard, delivery, null, promises);
  }

  /** Creates the kernel of a shard that holds every LP. */
  public static DirectKernel alone(Shard shard, Observer observer) {
    IntConsumer nowhere =
        event -> {
          throw new AssertionError("a sequential run has no other peer");
        };
    return new DirectKernel(shard, nowhere, observer, null);
  }

  /** Runs the start handlers, up to the first that fails. */
  public void start() {
    int sample = shard.share().size() / START_SAMPLES;
    long sentByFirstSample = 0;
    for (int local = 0; local < shard.share().size() && committed.fault() == null; local++) {
      if (local == sample) {
        sentByFirstSample = pending.size();
      } else if (local == 2 * sample
          && Math.abs(pending.size() - 2 * sentByFirstSample) < sentByFirstSample / 8) {
        // Two samples of LPs have started alike, so the rest probably will.
        shard.expectEvents((long) pending.size() * shard.share().size() / local);
      }
      int lp = shard.share().lp(local);
      try {
        running.start(lp);
        observer.started(lp);
      } catch (Throwable e) {
        committed.fail(Fault.atStart(shard.definition(), lp, e));
      }
    }
  }

  /**
   * Processes some of the events before a time, which no other peer may still send into. It stops
   * after one that fails, once all events before that one have run. It may stop early too, so some
   * LPs can be ahead of others by less than the lookahead.
   *
   * @param most the most events to take, cancelled ones included
   * @return how many it took, which is 0 only if none is left or allowed
   */
  public long processSome(double limit, long most) {
    if (shard.hasManyCancelledTimers(0)) {
      dropCancelledTimers();
    }
    long taken = 0;
    while (order.isByLp() && committed.fault() == null) {
      double start = pending.earliestTime();
      double end = Math.min(limit, order.endOfWindow(start));
      if (start >= limit || taken >= most || (taken > 0 && !order.windowFits(most - taken))) {
        return taken;
      } else if (end <= start) {
        break;
      }
      long count = processByLp(end, most - taken);
      order.ranByLp(count, window.lps(), most);
      order.leftOver(window.size() - count, count);
      taken += count;
    }
    return taken > 0 ? taken : processInTimeOrder(limit, Math.min(most, MOST_IN_TIME_ORDER));
  }

  /** Processes up to {@code most} events before a time, and returns how many it took. */
  public long processBefore(double limit, long most) {
    long taken = 0;
    while (taken < most && pending.earliestTime() < Math.min(limit, stops.committedEnd())) {
      taken += processSome(limit, most - taken);
    }
    return taken;
  }

  /** Processes up to {@code most} events before an instant. Another peer may yet fail earlier. */
  public void processBefore(Instant limit, long most) {
    for (long left = most - processBefore(limit.time(), most);
        left > 0 && limit.depth() > 0;
        left--) {
      int event = pending.first();
      if (event == EventPool.NONE || !limit.isAfter(events, event)) {
        return;
      }
      processFirst(event);
    }
  }

  /** Returns whether safe events now run LP by LP, so that the pending set need not be sorted. */
  public boolean isRunningByLp() {
    return order.isByLp();
  }

  private long processInTimeOrder(double limit, long most) {
    double first = pending.earliestTime();
    double lookahead = order.lookahead();
    boolean mayStop = shard.definition().mayStop();
    double previous = -1;
    long taken = 0;
    long windows = 0;
    long ties = 0;
    for (boolean sound = true; sound && taken < most; taken++) {
      int event = pending.first();
      if (event == EventPool.NONE
          || events.time(event) >= limit
          || (mayStop && events.time(event) >= stops.committedEnd())) {
        break;
      }
      if (lookahead > 0) {
        double time = events.time(event);
        ties += time == previous ? 1 : 0;
        previous = time;
        if (time >= passingWindowEnd) {
          passingWindowEnd = time + lookahead;
          windows++;
        }
      }
      sound = processFirst(event);
    }
    order.ranInTimeOrder(taken, windows, ties, previous - first);
    return taken;
  }

  private long processByLp(double end, long most) {
    window.open(end);
    long taken = 0;
    for (boolean sound = true; sound && taken < most; taken++) {
      int event = window.poll();
      if (event == EventPool.NONE) {
        break;
      }
      sound = process(event, window);
    }
    window.close();
    return taken + catchUpWithFault();
  }

  /** The LPs that had not had their turn in the window may fail earlier still. */
  private long catchUpWithFault() {
    long taken = 0;
    for (Fault fault = committed.fault(); fault != null; fault = committed.fault()) {
      int event = pending.first();
      if (event == EventPool.NONE || !fault.isAfter(events, event)) {
        break;
      }
      processFirst(event);
      taken++;
    }
    return taken;
  }

  /** Takes the first pending event, and returns false if it fails. */
  private boolean processFirst(int event) {
    pending.removeFirst();
    return process(event, pending);
  }

  /** Runs or drops an event that has just left a queue. */
  private boolean process(int event, EventQueue queue) {
    if (events.isVoid(event)) {
      shard.discard(event, queue);
      return true;
    }
    try {
      if (running.handle(event)) {
        committed.count(events, event);
        observer.handled(event);
      }
    } catch (Throwable e) {
      committed.fail(Fault.atEvent(shard.definition(), events, event, e));
      return false;
    }
    events.release(event);
    return true;
  }

  /** Frees cancelled timers ahead of their time. Nothing may be uncommitted. */
  public void dropCancelledTimers() {
    shard.dropCancelledTimers(running::isCancelledTimer);
  }

  public RunningLp running() {
    return running;
  }

  public Delivery delivery() {
    return delivery;
  }

  /** Returns whether an event would happen if the run went on. It is asked once, at the end. */
  public boolean hasEventsLeft() {
    while (shard.nextTime() < Double.POSITIVE_INFINITY) {
      int event = pending.first();
      if (!events.isVoid(event) && !running.isCancelledTimer(event)) {
        return true;
      }
      processFirst(event);
    }
    return false;
  }

  /** Runs the finish handlers, up to the first that fails. */
  public void finish(double time) {
    for (int local = 0; local < shard.share().size() && committed.fault() == null; local++) {
      int lp = shard.share().lp(local);
      try {
        running.finish(lp, time);
      } catch (Throwable e) {
        committed.fail(Fault.atFinish(shard.definition(), lp, time, e));
      }
    }
  }
}
