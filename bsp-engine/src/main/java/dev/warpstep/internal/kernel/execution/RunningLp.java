package dev.warpstep.internal.kernel.execution;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.state.LpRows;
import dev.warpstep.internal.kernel.state.LpStates;
import dev.warpstep.internal.kernel.statistics.Accumulators;
import dev.warpstep.internal.kernel.statistics.LargeValues;
import dev.warpstep.internal.kernel.statistics.PooledStatistics;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.access.SequenceAccess;
import dev.warpstep.internal.model.access.StatisticHandle;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Model;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.RandomStream;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls the model's handlers, and plays for them whichever LP they are running for. */
public final class RunningLp implements LpAccess {
  private static final int START_DEPTH = -1;
  private static final int FINISH_DEPTH = EventPool.MAX_DEPTH + 1;

  private final Shard shard;
  private final Model model;
  private final int lps;
  private final double lookahead;
  private final LpShare share;
  private final EventPool events;
  private final LpStates states;
  private final LpRows rows;
  private final CommittedEffects committed;
  private final Accumulators accumulators;
  private final PooledStatistics pooled;

  private final Delivery delivery;

  /**
   * Where effects are logged, to be undone or committed later. Without it they are final at once.
   */
  private final @Nullable EffectLog effects;

  /** The same, unless the log has a copy of the whole row. */
  private final @Nullable EffectLog rowEffects;

  private final SplitMixStream random = new SplitMixStream();
  private final Sequences sequences;
  private final Timers timers;
  private final ShortDelays shortDelays;
  private final EventView view;

  private final @Nullable Promises promises;

  /** The events that the handler has sent come first. They are posted when it returns. */
  private OutgoingEvent[] outgoing = {};

  private int sent;
  private int id;
  private int local;
  private int row;
  private double now;
  private int depth;

  /**
   * How far into the LP's open batch the event is; negative unless it may add to its cells at once.
   */
  private double sinceBatchStart;

  public RunningLp(
      Shard shard, Delivery delivery, @Nullable EffectLog effects, @Nullable Promises promises) {
    this.shard = shard;
    this.promises = promises;
    model = shard.definition().handlers();
    lps = shard.definition().lps();
    lookahead = shard.definition().lookahead().least();
    share = shard.share();
    events = shard.events();
    states = shard.states();
    rows = states.rows();
    committed = shard.committed();
    accumulators = committed.accumulators();
    pooled = accumulators.pooled();

    this.delivery = delivery;
    this.effects = effects;
    rowEffects = rows.areSavedWhole() ? null : effects;
    sequences = new Sequences(states, effects);
    timers = new Timers(events, states);
    shortDelays = new ShortDelays(sequences, states);
    view = new EventView(events);
  }

  void start(int lp) {
    enter(lp, 0, START_DEPTH);
    try {
      model.start(this);
    } finally {
      leave();
    }
  }

  /** Executes an event. Returns false for a cancelled timer, which counts as no event. */
  public boolean handle(int event) {
    enter(events.target(event), events.time(event), events.depth(event));
    if (events.timerSlot(event) != 0 && !timers.disarm(sequences, timers.idOf(event))) {
      shard.countCancelledTimers(-1);
      return false;
    }
    if (promises != null) {
      promises.beginEvent(local, now);
    }
    rows.countEvent(row, events.digest(rows.digest(row), event));
    try {
      model.handle(this, view.of(event));
    } finally {
      leave();
    }
    return true;
  }

  void finish(int lp, double time) {
    enter(lp, time, FINISH_DEPTH);
    model.finish(this);
    leave();
  }

  /** Returns the handler that began last. Another thread may ask, and gets a recent answer. */
  public HandlerCall lastCall() {
    return new HandlerCall(id, now, rows.events(row));
  }

  boolean isCancelledTimer(int event) {
    sequences.turnTo(share.indexOf(events.target(event)));
    return events.timerSlot(event) != 0 && !timers.isArmed(sequences, timers.idOf(event));
  }

  long armTimer(int event) {
    return timers.arm(sequences, event);
  }

  private void post(int event) {
    if (effects == null) {
      delivery.deliver(event);
    } else {
      effects.sent(event);
    }
  }

  private void enter(int lp, double time, int depth) {
    id = lp;
    local = share.indexOf(lp);
    row = rows.rowOf(local);
    sequences.turnTo(local);
    now = time;
    this.depth = depth;
    sinceBatchStart = -1;
    random.restore(rows.random(row));
  }

  private void leave() {
    rows.setRandom(row, random.state());
    for (int i = 0; i < sent; i++) {
      post(outgoing[i].close());
    }
    sent = 0;
  }

  @Override
  public int id() {
    return id;
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public RandomStream random() {
    return random;
  }

  @Override
  public long history() {
    return rows.digest(row);
  }

  @Override
  public Outgoing send(int destination, double delay, EventType type) {
    int number = ((EventHandles.Type) type).number();
    shortDelays.checkDelay(now, delay, number, row);
    return begin(destination, now + delay, number);
  }

  @Override
  public Outgoing sendAt(int destination, double time, EventType type) {
    shortDelays.checkTime(now, time);
    // Adding zero turns -0.0 into 0.0, whose bits sort as its value does.
    return begin(destination, time + 0.0, ((EventHandles.Type) type).number());
  }

  private Outgoing begin(int destination, double time, int type) {
    int nextDepth = time == now ? depth + 1 : 0;
    if (destination < 0
        || destination >= lps
        || nextDepth > EventPool.MAX_DEPTH
        || depth == FINISH_DEPTH) {
      throw OutgoingEvent.refusal(destination, lps, depth == FINISH_DEPTH);
    }
    if (promises != null || time < now + lookahead) {
      checkPromises(destination, time);
    }
    if (sent == outgoing.length) {
      addOutgoing();
    }
    int event = events.create(time, nextDepth, id, rows.takeSerial(row), destination, type);
    // Counted last, in case the stack overflows in between.
    OutgoingEvent opened = outgoing[sent].open(event);
    sent++;
    return opened;
  }

  private void addOutgoing() {
    if (effects != null) {
      effects.sending((long) sent * events.width());
    }
    OutgoingEvent[] longer = Arrays.copyOf(outgoing, 2 * sent + 4);
    for (int i = sent; i < longer.length; i++) {
      longer[i] = new OutgoingEvent(events, this);
    }
    outgoing = longer;
  }

  private void checkPromises(int destination, double time) {
    if (destination == id || depth == START_DEPTH) {
      return;
    }
    if (time < now + lookahead) {
      throw Promises.brokenLookahead(destination, time, lookahead);
    }
    if (promises != null) {
      promises.check(local, now, destination, time);
    }
  }

  @Override
  public boolean cancel(long timer) {
    boolean wasArmed = timers.disarm(sequences, timer);
    shard.countCancelledTimers(wasArmed ? 1 : 0);
    return wasArmed;
  }

  @Override
  public long scalar(int variable) {
    return rows.scalar(row, variable);
  }

  @Override
  public void setScalar(int variable, long bits) {
    if (rowEffects != null) {
      rowEffects.scalarOverwritten(variable, rows.scalar(row, variable));
    }
    rows.setScalar(row, variable, bits);
  }

  @Override
  public Record record(int variable) {
    return states.record(variable, local);
  }

  @Override
  public void setRecord(int variable, Record value) {
    if (effects != null) {
      effects.recordOverwritten(variable, record(variable));
    }
    states.setRecord(variable, local, value);
  }

  @Override
  public SequenceAccess sequences() {
    return sequences;
  }

  @Override
  public void observe(int statistic, double value) {
    if (effects == null) {
      accumulators.observe(statistic, local, row, now, value);
    } else if (rowEffects != null || !accumulators.isAfterWarmup(now)) {
      effects.observed(statistic, value);
    } else {
      if (accumulators.sinceBatchStart(row, now) < 0) {
        effects.sliceOpened(accumulators.openSliceAt(local, now));
      }
      accumulators.addInOpenSlice(statistic, row, now, value);
      if (pooled.wants(statistic, now, value)) {
        effects.pooled(statistic, value);
      }
    }
  }

  @Override
  public void count(StatisticHandle counter, double amount) {
    if (reachesCell(counter)) {
      rows.addToCell(row, counter.cell(), amount, 1);
    } else {
      observe(counter.numberAt(id), amount);
    }
  }

  @Override
  public void tally(StatisticHandle tally, double value) {
    if (reachesCell(tally) && !LargeValues.include(value)) {
      rows.addToCell(row, tally.cell(), value, 1);
      pool(tally, value);
    } else {
      observe(tally.numberAt(id), value);
    }
  }

  /** Each of these methods is short enough for the JIT compiler to inline. */
  private void pool(StatisticHandle tally, double value) {
    if (effects == null) {
      pooled.add(tally, id, now, value);
    } else if (pooled.wants(tally, id, now, value)) {
      effects.pooled(tally.numberAt(id), value);
    }
  }

  @Override
  public void changeLevel(StatisticHandle level, double change) {
    if (reachesCell(level)) {
      rows.addToCell(row, level.cell(), change, change * sinceBatchStart);
    } else {
      observe(level.numberAt(id), change);
    }
  }

  private boolean reachesCell(StatisticHandle statistic) {
    return (sinceBatchStart >= 0 || isInOpenSlice()) && statistic.cell() >= 0;
  }

  private boolean isInOpenSlice() {
    if (rowEffects == null && !pooled.hasTimeline()) {
      sinceBatchStart = accumulators.sinceBatchStart(row, now);
    }
    return sinceBatchStart >= 0;
  }

  @Override
  public void unfinished(int statistic, int count, double total, Supplier<String> description) {
    if (depth != FINISH_DEPTH) {
      throw new ContractViolation("only a finish handler can tell of unfinished values");
    }
    pooled.addUnfinished(statistic, id, count, total, description);
  }

  @Override
  public void promise(double time, double delay) {
    if (Double.isNaN(time) || !(delay >= 0)) {
      throw new ContractViolation("it promised the time " + time + " or the delay " + delay);
    }
    if (promises != null) {
      promises.promise(local, time, delay);
    }
  }

  @Override
  public void stop() {
    if (effects == null) {
      shard.stops().commit(Math.nextUp(now));
    } else {
      effects.stopRequested(Math.nextUp(now));
    }
  }

  @Override
  public void output(int output, Record row) {
    if (effects == null) {
      committed.write(output, local, now, row);
    } else {
      effects.wrote(output, row);
    }
  }
}
