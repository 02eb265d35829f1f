package dev.warpstep.naive;

import dev.warpstep.StopReason;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Outgoing;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The model contract in the plainest code: objects in a priority queue. It shares only the random
 * numbers with the kernel, so a fault that all engines have in common shows as a difference.
 */
final class NaiveSimulator {
  /** What a run came to. */
  record Outcome(
      long events,
      StopReason stopReason,
      double time,
      Map<String, Double> means,
      Map<String, double[]> samples,
      Map<String, List<NaiveSetup.Row>> outputs) {}

  private final PriorityQueue<NaiveEvent> pending = new PriorityQueue<>(NaiveEvent.ORDER);
  private final List<NaiveEvent> beingFilledIn = new ArrayList<>();
  private final List<NaiveLp> lps = new ArrayList<>();
  private final NaiveSetup setup;
  private final Model model;
  private double now;
  private int depthOfZeroDelay;

  NaiveSimulator(Function<Setup, Model> constructor, long seed, double warmup) {
    setup = new NaiveSetup(warmup);
    model = constructor.apply(setup);
    for (int id = 0; id < setup.lps; id++) {
      lps.add(new NaiveLp(id, seed));
    }
  }

  Outcome runUntil(double end) {
    lps.forEach(model::start);
    long events = 0;
    while (hasEventBefore(end)) {
      NaiveEvent event = pending.remove();
      now = event.time;
      depthOfZeroDelay = event.depth + 1;
      model.handle(lps.get(event.destination), event);
      events++;
    }
    if (Double.isFinite(end)) {
      now = end;
    }
    lps.forEach(model::finish);
    return new Outcome(
        events,
        pending.isEmpty() ? StopReason.OUT_OF_EVENTS : StopReason.END_TIME,
        now,
        setup.statistics.means(now),
        setup.statistics.samples(),
        setup.outputs());
  }

  private boolean hasEventBefore(double end) {
    pending.addAll(beingFilledIn);
    beingFilledIn.clear();
    return !pending.isEmpty() && pending.peek().time < end;
  }

  private final class NaiveLp implements Lp {
    private final int id;
    private final SplitMixStream random = new SplitMixStream();
    private long sent;

    NaiveLp(int id, long seed) {
      this.id = id;
      random.restore(SplitMixStream.initialState(seed, id));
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
    public Outgoing send(int destination, double delay) {
      return send(destination, delay, null);
    }

    @Override
    public Outgoing send(int destination, double delay, EventType type) {
      return sendAt(destination, now + delay, type);
    }

    @Override
    public Outgoing sendAt(int destination, double time) {
      return sendAt(destination, time, null);
    }

    @Override
    public Outgoing sendAt(int destination, double time, EventType type) {
      int depth = time == now ? depthOfZeroDelay : 0;
      NaiveEvent event = new NaiveEvent(id, ++sent, destination, time, depth, type);
      beingFilledIn.add(event);
      return event;
    }

    @Override
    public boolean cancel(long timer) {
      Predicate<NaiveEvent> isTimer = event -> event.sender() == id && event.serial == timer;
      return beingFilledIn.removeIf(isTimer) || pending.removeIf(isTimer);
    }
  }
}
