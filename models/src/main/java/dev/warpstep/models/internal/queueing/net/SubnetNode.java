package dev.warpstep.models.internal.queueing.net;

import dev.warpstep.model.BooleanState;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.job.Jobs;
import dev.warpstep.models.internal.queueing.job.Node;
import dev.warpstep.models.internal.queueing.job.Slots;
import dev.warpstep.models.internal.queueing.net.Subnet.Cell;
import dev.warpstep.models.internal.queueing.net.Subnet.Condition;
import dev.warpstep.models.internal.queueing.net.Subnet.Flow;
import dev.warpstep.models.internal.queueing.net.Subnet.Outcome;
import dev.warpstep.models.internal.queueing.net.Subnet.Rule;
import dev.warpstep.models.internal.queueing.routing.ServicePoint;
import dev.warpstep.models.internal.queueing.routing.Shuffles;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Plays the token game of connected places and transitions. Firings are chosen in an event of their
 * own, after the arrivals and the clocks of their time, so that all rivals are known.
 */
final class SubnetNode implements Node {
  /** An endless loop of immediate firings must become a chain of events, which the engine names. */
  private static final int MOST_FIRINGS_IN_AN_EVENT = 16;

  private final Jobs jobs;
  private final Subnet subnet;
  private final Tokens tokens;
  private final Slots slots;
  private final Firings firings;
  private final EventType choice;
  private final BooleanState choiceIsPending;

  SubnetNode(
      Jobs jobs, Tokens tokens, Firings firings, EventType choice, BooleanState choiceIsPending) {
    this.jobs = jobs;
    this.tokens = tokens;
    subnet = tokens.subnet();
    slots = tokens.slots();
    this.firings = firings;
    this.choice = choice;
    this.choiceIsPending = choiceIsPending;
  }

  @Override
  public void start(Lp lp) {
    subnet.rules.forEach(rule -> adjust(lp, rule));
    askForChoice(lp);
  }

  @Override
  public void arrive(Lp lp, ServicePoint at, Event job) {
    tokens.put(lp, slots.store(lp, at, job));
    adjustWatchers(lp, subnet.cellOf(at));
    askForChoice(lp);
  }

  @Override
  public void resume(Lp lp, ServicePoint unused, Event event) {
    if (event.is(choice)) {
      choiceIsPending.set(lp, false);
      fireThoseDue(lp);
    } else if (!firings.expire(lp, event).mode().canTie()) {
      fireThoseDue(lp);
    }
    askForChoice(lp);
  }

  private void askForChoice(Lp lp) {
    if (firings.anyIsDue(lp) && !choiceIsPending.get(lp)) {
      choiceIsPending.set(lp, true);
      lp.schedule(0, choice).priority(1);
    }
  }

  private void fireThoseDue(Lp lp) {
    for (int fired = 0; fired < MOST_FIRINGS_IN_AN_EVENT && firings.anyIsDue(lp); fired++) {
      fire(lp, firings.takeDue(lp));
    }
  }

  /** Other modes see the marking without the inputs, and lose firings even if those come back. */
  private void fire(Lp lp, Rule rule) {
    rule.firings().record(lp, Quantity.FIRING_RATE, 1);
    List<Taken> taken = new ArrayList<>(rule.flows().size());
    for (Flow flow : rule.flows()) {
      taken.add(take(lp, flow));
    }
    for (Condition input : rule.inputs()) {
      adjustWatchers(lp, input.cell());
      int place = input.cell().place();
      for (Cell cell = tokens.admitOne(lp, place);
          cell != null;
          cell = tokens.admitOne(lp, place)) {
        adjustWatchers(lp, cell);
      }
    }
    for (int flow = 0; flow < taken.size(); flow++) {
      putOut(lp, rule.flows().get(flow), taken.get(flow));
    }
    adjust(lp, rule);
  }

  /** The slots of the tokens of one class that a firing has taken. */
  private record Taken(List<Integer> tasks, List<Integer> wholeJobs) {}

  private Taken take(Lp lp, Flow flow) {
    Taken taken = new Taken(new ArrayList<>(), new ArrayList<>());
    for (Condition input : flow.inputs()) {
      for (int token = 0; token < input.count(); token++) {
        int slot = tokens.take(lp, input.cell());
        (slots.pointOf(lp, slot).depth > 0 ? taken.tasks() : taken.wholeJobs()).add(slot);
      }
    }
    return taken;
  }

  /** Tasks stay tasks of their jobs, and go down arcs at random. The other arcs get whole jobs. */
  private void putOut(Lp lp, Flow flow, Taken taken) {
    int outcomes = flow.outcomes().size();
    int tasks = taken.tasks().size();
    int[] order = IntStream.range(0, Math.max(outcomes, tasks)).toArray();
    if (tasks > 0) {
      Shuffles.shuffle(order, lp.random());
    }
    for (int task = 0; task < tasks; task++) {
      int slot = taken.tasks().get(task);
      if (order[task] < outcomes) {
        send(
            lp,
            slot,
            senderOf(
                flow.outcomes().get(order[task]),
                subnet.forksOfPoint.get(slots.pointOf(lp, slot).index)));
      } else {
        slots.vacate(lp, slot);
      }
    }
    int wholeJobs = order.length - tasks;
    double born = consume(lp, flow, taken.wholeJobs(), wholeJobs);
    for (int job = 0; job < Math.max(wholeJobs, taken.wholeJobs().size()); job++) {
      if (job >= wholeJobs) {
        slots.vacate(lp, taken.wholeJobs().get(job));
        continue;
      }
      ServicePoint sender = senderOf(flow.outcomes().get(order[tasks + job]), List.of());
      int slot =
          job < taken.wholeJobs().size()
              ? taken.wholeJobs().get(job)
              : slots.create(lp, sender, born);
      slots.setBorn(lp, slot, born);
      send(lp, slot, sender);
    }
  }

  /**
   * Counts the whole jobs that a firing takes and makes, and returns the new ones' time of birth.
   * They share the ages of the old ones. If there are none, the old ones have left the network.
   */
  private double consume(Lp lp, Flow flow, List<Integer> taken, int made) {
    double ages = 0;
    for (int slot : taken) {
      double born = slots.born(lp, slot);
      if (flow.endsCycle() || made == 0) {
        Jobs.endCycle(lp, flow.system(), born);
      } else {
        ages += lp.now() - (Double.isNaN(born) ? 0 : born);
      }
    }
    if (made != taken.size()) {
      flow.system().population(lp, made - taken.size());
    }
    return lp.now() - ages / Math.max(1, made);
  }

  private static ServicePoint senderOf(Outcome outcome, List<Integer> forks) {
    return Objects.requireNonNull(outcome.senders().get(forks));
  }

  private void send(Lp lp, int slot, ServicePoint sender) {
    sender.meter.passed(lp);
    ServicePoint next = jobs.point(sender.router().point(0));
    if (next.lp != lp.id()) {
      slots.forward(lp, slot, sender.router());
      return;
    }
    if (next.endsCycle) {
      Jobs.endCycle(lp, next.system, slots.born(lp, slot));
      slots.setBorn(lp, slot, lp.now());
    }
    slots.point.set(lp, slot, next.id);
    tokens.put(lp, slot);
    adjustWatchers(lp, subnet.cellOf(next));
  }

  private void adjustWatchers(Lp lp, Cell cell) {
    for (Rule rule : subnet.watchers.get(cell.index())) {
      adjust(lp, rule);
    }
  }

  private void adjust(Lp lp, Rule rule) {
    firings.adjust(lp, rule, tokens.enablingDegree(lp, rule));
  }
}
