package dev.warpstep.internal.kernel.rollback;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.execution.EffectLog;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.kernel.state.Ring;
import dev.warpstep.internal.model.record.RecordCodec;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What speculative handlers do: each effect is logged, and later either undone or committed. */
final class UndoableEffects implements EffectLog {
  private static final int SENT_LOCALLY = 0;
  private static final int SENT_REMOTELY = 1;
  private static final int SCALAR = 2;
  private static final int ELEMENT = 3;
  private static final int BOUNDS = 4;
  private static final int SLICE = 5;
  private static final int EMPTY_SLOT = 6;

  // From here on, items act when they commit.
  private static final int RECORD = 7;
  private static final int SLOT = 8;
  private static final int OBSERVATION = 9;
  private static final int POOLED = 10;
  private static final int OUTPUT = 11;
  private static final int STOP = 12;
  private static final int FAILURE = 13;

  private static final int RECORDS_PER_SAMPLE = 256;

  private final Shard shard;
  private final LpShare share;
  private final EventPool events;
  private final PendingSet pending;
  private final LpStates states;
  private final UndoLog log;
  private final Router router;
  private final SpeculationBounds bounds;
  private final ObjectTable objects = new ObjectTable();
  private final Frame scratch = new Frame();
  private long recordsSeen;
  private long wordsPerRecord;

  UndoableEffects(Shard shard, UndoLog log, Router router, SpeculationBounds bounds) {
    this.bounds = bounds;
    this.shard = shard;
    share = shard.share();
    events = shard.events();
    pending = shard.pending();
    states = shard.states();
    this.log = log;
    this.router = router;
  }

  @Override
  public void sent(int event) {
    if (share.contains(events.target(event))) {
      log.add(SENT_LOCALLY, 0, event, 0);
      pending.add(event);
    } else {
      defer(SENT_REMOTELY, 0, event, 0);
      router.send(event);
    }
  }

  @Override
  public void sending(long words) {
    bounds.checkHandler(words);
  }

  /** Returns about how much memory the log's old records take. */
  long recordWords() {
    return wordsPerRecord * objects.size();
  }

  @Override
  public void scalarOverwritten(int variable, long oldBits) {
    log.add(SCALAR, variable, 0, oldBits);
  }

  @Override
  public void elementOverwritten(int sequence, int position, long oldBits) {
    log.add(ELEMENT, sequence, position, oldBits);
  }

  @Override
  public void boundsOverwritten(int sequence, long oldBounds) {
    log.add(BOUNDS, sequence, 0, oldBounds);
  }

  @Override
  public void recordOverwritten(int variable, Record oldValue) {
    if (recordsSeen++ % RECORDS_PER_SAMPLE == 0) {
      weigh(shard.definition().state().records().get(variable).codec(), oldValue);
    }
    defer(RECORD, variable, 0, objects.put(oldValue));
  }

  @Override
  public void slotOverwritten(int sequence, int local, int slot, @Nullable Record oldValue) {
    if (oldValue == null) {
      log.add(EMPTY_SLOT, sequence, slot, 0);
      return;
    }
    if (recordsSeen++ % RECORDS_PER_SAMPLE == 0) {
      weigh(Objects.requireNonNull(states.declared(sequence, local).table()), oldValue);
    }
    defer(SLOT, sequence, slot, objects.put(oldValue));
  }

  private void weigh(RecordCodec<?> codec, Record value) {
    scratch.clear();
    try {
      codec.write(value, scratch);
      wordsPerRecord = Math.max(scratch.size(), wordsPerRecord * 7 / 8);
    } catch (StackOverflowError longChain) {
      // Its links are shared with the next value, so the log keeps little of it alive.
      wordsPerRecord = 0;
    }
  }

  @Override
  public void stopRequested(double end) {
    defer(STOP, 0, 0, Double.doubleToRawLongBits(end));
    shard.stops().propose(end);
  }

  @Override
  public void observed(int statistic, double value) {
    defer(OBSERVATION, statistic, 0, Double.doubleToRawLongBits(value));
  }

  @Override
  public void wrote(int output, Record row) {
    defer(OUTPUT, output, 0, objects.put(row));
  }

  void failed(Throwable cause) {
    defer(FAILURE, 0, 0, objects.put(cause));
  }

  @Override
  public void sliceOpened(int slice) {
    log.add(SLICE, slice, 0, 0);
  }

  @Override
  public void pooled(int statistic, double value) {
    defer(POOLED, statistic, 0, Double.doubleToRawLongBits(value));
  }

  private void defer(int kind, int subject, int position, long value) {
    log.add(kind, subject, position, value);
    log.actOnCommit();
  }

  /** Takes back an entry's effects, last first. */
  void undo(long entry, int local) {
    int row = states.rows().rowOf(local);
    long first = log.firstItem(entry);
    for (long item = log.end(entry) - UndoLog.ITEM; item >= first; item -= UndoLog.ITEM) {
      int subject = log.subject(item);
      long value = log.value(item);
      switch (log.kind(item)) {
        case SENT_LOCALLY -> cancel(log.position(item));
        case SENT_REMOTELY -> router.retract(log.position(item), events.time(log.event(entry)));
        case SCALAR -> states.rows().setScalar(row, subject, value);
        case ELEMENT -> Ring.set(states.ring(subject, local), log.position(item), value);
        case BOUNDS -> Ring.restoreBounds(states.ring(subject, local), value);
        case SLICE -> shard.committed().accumulators().clearSlice(local, subject);
        case RECORD -> states.setRecord(subject, local, (Record) objects.take(value));
        case EMPTY_SLOT -> states.setSlot(subject, local, log.position(item), null);
        case SLOT ->
            states.setSlot(subject, local, log.position(item), (Record) objects.take(value));
        case STOP -> shard.stops().withdraw(Double.longBitsToDouble(value));
        case OUTPUT, FAILURE -> objects.take(value);
        default -> {}
      }
    }
    log.restoreRow(entry, row);
  }

  /** A cancelled event is always pending: if it has run, it returns there to roll its LP back. */
  private void cancel(int event) {
    events.cancel(event);
    if (events.isProcessed(event)) {
      pending.add(event);
    }
  }

  /** Makes the effects of an entry and its event final. */
  void commit(long entry, int event) {
    long end = log.end(entry);
    for (long item = log.firstItem(entry); item < end; item += UndoLog.ITEM) {
      int kind = log.kind(item);
      if (kind == SENT_REMOTELY) {
        router.confirm(log.position(item));
      } else if (kind >= RECORD) {
        publish(kind, log.subject(item), log.value(item), event);
      }
    }
  }

  private void publish(int kind, int subject, long value, int event) {
    CommittedEffects committed = shard.committed();
    int local = share.indexOf(events.target(event));
    double time = events.time(event);
    switch (kind) {
      case OBSERVATION ->
          committed
              .accumulators()
              .observe(
                  subject, local, states.rows().rowOf(local), time, Double.longBitsToDouble(value));
      case POOLED ->
          committed.accumulators().pooled().observe(subject, time, Double.longBitsToDouble(value));
      case OUTPUT -> committed.write(subject, local, time, (Record) objects.take(value));
      case STOP -> shard.stops().commit(Double.longBitsToDouble(value));
      case FAILURE ->
          committed.fail(
              Fault.atEvent(shard.definition(), events, event, (Throwable) objects.take(value)));
      default -> objects.take(value);
    }
  }
}
