package dev.warpstep.analysis.internal.papers.gupta;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A direct simulation of what the paper assumes, with none of its approximations. Events take
 * exponential times and are never pre-empted; messages and rollbacks take no time.
 */
final class IdealTimeWarp {
  private final SplittableRandom random;
  private final List<Processor> processors;

  /** Processors that have ended an event or got a message since they last looked. */
  private final Deque<Processor> alerted = new ArrayDeque<>();

  private long sent;
  private long processed;
  private long rolledBack;
  private long rollbacks;
  private double wallTime;

  IdealTimeWarp(Load load, long seed) {
    random = new SplittableRandom(seed);
    processors = Stream.generate(() -> new Processor()).limit(load.processors()).toList();
    for (int message = 0; message < load.population(); message++) {
      send(0);
    }
  }

  /** Processes so many events. All busy processors are equally likely to finish next. */
  Performance run(long events) {
    while (processed < events) {
      settle();
      List<Processor> busy = processors.stream().filter(each -> each.current != null).toList();
      wallTime += 1.0 / busy.size();
      busy.get(random.nextInt(busy.size())).finishEvent();
    }
    double useful = (double) processed - rolledBack;
    return new Performance(
        useful / processed,
        useful / wallTime,
        (double) rollbacks / processed,
        (double) rolledBack / rollbacks,
        1 - processed / wallTime / processors.size());
  }

  /** Returns the earliest time to which a processor can still roll back. */
  double gvt() {
    return processors.stream().mapToDouble(Processor::floor).min().orElseThrow();
  }

  /** Rollbacks take no time, so a whole cascade is over before any processor begins an event. */
  private void settle() {
    while (!alerted.isEmpty()) {
      alerted.remove().readMessages();
    }
    processors.forEach(Processor::beginEvent);
  }

  private Message send(double now) {
    Processor receiver = processors.get(random.nextInt(processors.size()));
    Message message = new Message(now + random.nextExponential(), sent++, receiver);
    receiver.pending.add(message);
    alerted.add(receiver);
    return message;
  }

  private record Message(double time, long serial, Processor receiver) {}

  private record Done(Message event, Message output) {}

  private final class Processor {
    private final TreeSet<Message> pending =
        new TreeSet<>(Comparator.comparingDouble(Message::time).thenComparingLong(Message::serial));
    private final Deque<Done> history = new ArrayDeque<>();

    /** Anti-messages for events that have begun. They wait for the current event to end. */
    private final List<Message> cancelled = new ArrayList<>();

    private @Nullable Message current;

    void finishEvent() {
      Message event = Objects.requireNonNull(current);
      history.push(new Done(event, send(event.time())));
      processed++;
      current = null;
      alerted.add(this);
    }

    void readMessages() {
      if (current == null) {
        rollBack(floor());
        cancelled.forEach(pending::remove);
        cancelled.clear();
      }
    }

    void beginEvent() {
      if (current == null) {
        current = pending.pollFirst();
      }
    }

    double floor() {
      double floor = pending.isEmpty() ? Double.POSITIVE_INFINITY : pending.first().time();
      for (Message message : cancelled) {
        floor = Math.min(floor, message.time());
      }
      return current == null ? floor : Math.min(floor, current.time());
    }

    private void rollBack(double time) {
      long before = rolledBack;
      while (!history.isEmpty() && history.element().event().time() >= time) {
        Done undone = history.pop();
        pending.add(undone.event());
        undone.output().receiver().annihilate(undone.output());
        rolledBack++;
      }
      if (rolledBack > before) {
        rollbacks++;
      }
    }

    private void annihilate(Message message) {
      if (!pending.remove(message)) {
        cancelled.add(message);
        alerted.add(this);
      }
    }
  }
}
