package dev.warpstep.testmodels;

import dev.warpstep.model.Counter;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.Output;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Passes tokens around and uses the whole model API at random, as often as its {@link Shape} says.
 * It writes each event to the output "events" and each LP's final state to "states".
 *
 * <p>An LP that asks another a question also sets a deadline that falls after the answer. Only
 * speculation can show it the deadline first, and then the handler fails halfway through.
 */
public final class GeneratedModel implements Model {
  public static final List<String> OUTPUTS = List.of("events", "states");

  private static final double GRID = 0.5;
  private static final int[] PRIORITIES = {Short.MIN_VALUE, -1, 0, 0, 0, 1, Short.MAX_VALUE};

  enum Kind {
    TOKEN,
    SPARK,
    ALARM,
    QUESTION,
    ANSWER,
    DEADLINE
  }

  record EventRow(Kind kind, int sender, long count, double weight, long hash) {}

  record StateRow(String state, long nextRandom) {}

  private final Shape shape;
  private final AtomicLong throwsSeen;
  private final Map<Kind, EventType> types = new TreeMap<>();
  private final LongField count;
  private final DoubleField weight;
  private final RecordField<Memory.Parcel> parcel;
  private final Memory memory;
  private final LongArray timers;
  private final LongQueue answers;
  private final Counter cancelled;
  private final Counter notCancelled;
  private final Counter hops;
  private final Counter finished;
  private final Tally weights;
  private final Tally delays;
  private final Level load;
  private final Output<EventRow> events;
  private final Output<StateRow> states;

  public GeneratedModel(Setup setup, Shape shape) {
    this(setup, shape, null);
  }

  /** Creates a model that counts its handler's exceptions where no rollback undoes the count. */
  public GeneratedModel(Setup setup, Shape shape, AtomicLong throwsSeen) {
    this.shape = shape;
    this.throwsSeen = throwsSeen;
    setup.lps(shape.lps());
    // Promising nothing lets the window engine run it too, one instant at a time.
    setup.promise();
    setup.lookahead(shape.lookahead());
    for (Kind kind : Kind.values()) {
      types.put(kind, setup.eventType(kind.name()));
    }
    count = setup.longField("count");
    weight = setup.doubleField("weight");
    parcel = setup.recordField("parcel", Memory.Parcel.class);
    memory = new Memory(setup);
    timers = setup.longArray("timers", lp -> 3);
    answers = setup.longQueue("answers");
    Statistics statistics = setup.statistics();
    cancelled = statistics.counter("cancelled");
    notCancelled = statistics.counter("notCancelled");
    hops = statistics.rate("hops");
    finished = statistics.counter("finished");
    weights = statistics.tally("weights");
    delays = statistics.tallyWithQuantiles("delays");
    load = setup.statistics(shape.lps() - 1).level("load");
    events = setup.output("events", EventRow.class);
    states = setup.output("states", StateRow.class);
  }

  @Override
  public void start(Lp lp) {
    for (int i = 0; i < shape.tokens(); i++) {
      passToken(lp, shape.hops());
    }
    followHabits(lp);
  }

  @Override
  public void handle(Lp lp, Event event) {
    Kind kind = kindOf(event);
    observe(lp, kind, event);
    switch (kind) {
      case TOKEN -> {
        memory.absorb(lp, event.get(parcel).fingerprint());
        followHabits(lp);
        passToken(lp, event.get(count) - 1);
      }
      case SPARK -> burst(lp, event.get(count) - 1);
      case ALARM -> cancelTimer(lp);
      case QUESTION -> send(lp, event.sender(), lp.random().nextInt(2) * GRID, Kind.ANSWER);
      case ANSWER -> answers.addLast(lp, event.sender());
      case DEADLINE -> meetDeadline(lp);
    }
  }

  @Override
  public void finish(Lp lp) {
    finished.add(lp, 1 + answers.size(lp));
    states.write(lp, new StateRow(memory.describe(lp), lp.random().nextLong()));
  }

  private Kind kindOf(Event event) {
    return types.keySet().stream()
        .filter(kind -> event.is(types.get(kind)))
        .findAny()
        .orElseThrow();
  }

  private void observe(Lp lp, Kind kind, Event event) {
    memory.absorb(lp, 31L * event.sender() + kind.ordinal());
    memory.absorb(lp, event.get(weight));
    weights.observe(lp, event.get(weight));
    if (lp.id() == shape.lps() - 1) {
      load.add(lp, event.get(weight));
    }
    events.write(
        lp,
        new EventRow(kind, event.sender(), event.get(count), event.get(weight), memory.hash(lp)));
  }

  private void followHabits(Lp lp) {
    for (int turn = 0; turn < shape.habits().size(); turn++) {
      Shape.Habit habit = Shape.Habit.values()[lp.random().nextInt(shape.habits().size())];
      if (lp.random().chance(shape.habits().get(habit))) {
        follow(lp, habit);
      }
    }
  }

  private void follow(Lp lp, Shape.Habit habit) {
    switch (habit) {
      case BURST -> burst(lp, 2);
      case SET_TIMER -> setTimer(lp);
      case CANCEL_TIMER -> cancelTimer(lp);
      case GROW_QUEUES -> memory.growQueues(lp);
      case SHRINK_QUEUES -> memory.shrinkQueues(lp);
      case WRITE_ARRAYS -> memory.writeArrays(lp);
      case WRITE_RECORD -> memory.writeRecord(lp);
      case ASK -> ask(lp);
    }
  }

  private void passToken(Lp lp, long hopsLeft) {
    if (hopsLeft > 0) {
      hops.increment(lp);
      sendSoon(lp, destination(lp), Kind.TOKEN)
          .with(count, hopsLeft)
          .with(weight, lp.random().normal(1, 2))
          .with(parcel, memory.parcel(lp));
    }
  }

  private void burst(Lp lp, long generations) {
    int sparks = generations > 0 ? lp.random().nextInt(shape.fanOut() + 1) : 0;
    for (int i = 0; i < sparks; i++) {
      sendSoon(lp, destination(lp), Kind.SPARK).with(count, generations);
    }
  }

  private void setTimer(Lp lp) {
    long timer = sendSoon(lp, lp.id(), Kind.ALARM).with(weight, lp.now()).asTimer();
    timers.set(lp, lp.random().nextInt(timers.size(lp)), timer);
  }

  /** The slot may hold no timer, or one that is pending, has fired or was cancelled before. */
  private void cancelTimer(Lp lp) {
    boolean wasPending = lp.cancel(timers.get(lp, lp.random().nextInt(timers.size(lp))));
    (wasPending ? cancelled : notCancelled).increment(lp);
    memory.absorb(lp, wasPending ? 1L : 0L);
  }

  private void ask(Lp lp) {
    send(lp, destination(lp), lp.random().nextInt(2) * GRID, Kind.QUESTION);
    send(lp, lp.id(), 3 * GRID + 2 * shape.lookahead(), Kind.DEADLINE);
  }

  private void meetDeadline(Lp lp) {
    burst(lp, 1);
    cancelTimer(lp);
    try {
      if (answers.isEmpty(lp)) {
        misbehave(lp);
      }
      memory.absorb(lp, answers.removeFirst(lp));
    } catch (RuntimeException e) {
      if (throwsSeen != null) {
        throwsSeen.incrementAndGet();
      }
      throw e;
    }
  }

  private void misbehave(Lp lp) {
    switch (lp.random().nextInt(5)) {
      case 0 -> lp.send(lp.id(), -1);
      case 1 -> lp.send(shape.lps(), 1);
      case 2 -> timers.set(lp, timers.size(lp), 1);
      case 3 -> answers.removeLast(lp);
      default -> throw new IllegalStateException("the deadline came before the answer");
    }
  }

  private int destination(Lp lp) {
    return lp.random().chance(shape.remote()) ? lp.random().nextInt(shape.lps()) : lp.id();
  }

  private Outgoing sendSoon(Lp lp, int destination, Kind kind) {
    RandomStream random = lp.random();
    if (random.chance(shape.instant())) {
      return send(lp, destination, random.chance(0.5) ? 0 : Math.ulp(lp.now()) / 4, kind);
    }
    if (random.chance(shape.tied())) {
      double time = GRID * (Math.ceil(lp.now() / GRID) + random.nextInt(4));
      return ranked(
          lp, lp.sendAt(destination, time + leastDelay(lp, destination), types.get(kind)));
    }
    return send(lp, destination, random.exponential(1), kind);
  }

  private Outgoing send(Lp lp, int destination, double delay, Kind kind) {
    delays.observe(lp, delay);
    return ranked(lp, lp.send(destination, delay + leastDelay(lp, destination), types.get(kind)));
  }

  private double leastDelay(Lp lp, int destination) {
    return destination == lp.id() ? 0 : shape.lookahead();
  }

  private static Outgoing ranked(Lp lp, Outgoing outgoing) {
    int priority = PRIORITIES[lp.random().nextInt(PRIORITIES.length)];
    return priority == 0 ? outgoing : outgoing.priority(priority);
  }
}
