package dev.warpstep.models.internal.queueing.net;

import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.clock.TimeGrid;
import dev.warpstep.models.internal.queueing.job.Lines;
import dev.warpstep.models.internal.queueing.net.Subnet.Rule;
import dev.warpstep.models.internal.queueing.spec.Transition;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;

/**
 * The firings that are under way in a subnet. Each has a clock until it is due. A mode that loses
 * enabling gives up firings at random, and forgets how far they had got.
 *
 * @param clocks for each mode a line of timers
 * @param running by mode, the firings that are not yet due
 * @param due the others, by mode, for those modes that have any
 * @param ring the type of a clock's event, which carries the mode and the timer's entry
 */
record Firings(
    List<Rule> rules,
    Lines clocks,
    LongArray running,
    LongMap due,
    EventType ring,
    LongField modeField,
    LongField entryField,
    TimeGrid grid) {
  /** Takes note that a clock has run out, and returns its mode. */
  Rule expire(Lp lp, Event event) {
    Rule rule = rules.get((int) event.get(modeField));
    int mode = rule.index();
    clocks.remove(lp, mode, (int) event.get(entryField));
    running.set(lp, mode, sharesOneClock(rule) ? 0 : running.get(lp, mode) - 1);
    setDue(lp, mode, dueOf(lp, mode) + 1);
    return rule;
  }

  /** Starts or gives up firings to match a mode's enabling degree. */
  void adjust(Lp lp, Rule rule, int degree) {
    int mode = rule.index();
    if (rule.mode().isImmediate()) {
      setDue(lp, mode, degree);
    } else if (sharesOneClock(rule)) {
      setDue(lp, mode, Math.min(degree, dueOf(lp, mode)));
      redrawSharedClock(lp, rule, degree - dueOf(lp, mode));
    } else {
      adjustOwnClocks(lp, rule, degree);
    }
  }

  /** Exponential firings have no memory, so one clock at their summed rate stands for all. */
  private static boolean sharesOneClock(Rule rule) {
    return rule.mode().time() instanceof Distribution.Exponential;
  }

  private void redrawSharedClock(Lp lp, Rule rule, int firings) {
    int mode = rule.index();
    if (running.get(lp, mode) != firings) {
      running.set(lp, mode, firings);
      if (clocks.size(lp, mode) > 0) {
        lp.cancel(clocks.remove(lp, mode, clocks.first(lp, mode)));
      }
      if (firings > 0) {
        startClock(lp, mode, rule.time().draw(lp.random()) / firings);
      }
    }
  }

  private void adjustOwnClocks(Lp lp, Rule rule, int degree) {
    int mode = rule.index();
    int underWay = clocks.size(lp, mode) + dueOf(lp, mode);
    for (; underWay < degree; underWay++) {
      startClock(lp, mode, rule.time().draw(lp.random()));
    }
    for (; underWay > degree; underWay--) {
      int victim = degree == 0 ? 0 : lp.random().nextInt(underWay);
      if (victim < clocks.size(lp, mode)) {
        lp.cancel(clocks.remove(lp, mode, clocks.at(lp, mode, victim)));
      } else {
        setDue(lp, mode, dueOf(lp, mode) - 1);
      }
    }
    running.set(lp, mode, clocks.size(lp, mode));
  }

  private void startClock(Lp lp, int mode, double delay) {
    int entry = clocks.add(lp, mode, 0);
    clocks.setValue(
        lp,
        entry,
        grid.schedule(lp, delay, ring)
            .with(modeField, mode)
            .with(entryField, entry)
            .priority(-1)
            .asTimer());
  }

  boolean anyIsDue(Lp lp) {
    return !due.isEmpty(lp);
  }

  /** Picks one of the due firings, by precedence and then by weight, and returns its mode. */
  Rule takeDue(Lp lp) {
    Rule chosen = rules.get((int) due.firstKey(lp));
    double weights = weightOfDue(lp, chosen);
    long key = chosen.index();
    for (int left = due.size(lp) - 1; left > 0; left--) {
      key = due.keyAfter(lp, key);
      Rule rival = rules.get((int) key);
      int order = Transition.Mode.PRECEDENCE.compare(rival.mode(), chosen.mode());
      if (order >= 0) {
        double weight = weightOfDue(lp, rival);
        weights = order > 0 ? weight : weights + weight;
        if (order > 0 || lp.random().chance(weight / weights)) {
          chosen = rival;
        }
      }
    }
    setDue(lp, chosen.index(), dueOf(lp, chosen.index()) - 1);
    return chosen;
  }

  private double weightOfDue(Lp lp, Rule rule) {
    return rule.mode().weight() * dueOf(lp, rule.index());
  }

  private int dueOf(Lp lp, int mode) {
    return (int) due.getOrDefault(lp, mode, 0);
  }

  private void setDue(Lp lp, int mode, int firings) {
    if (firings > 0) {
      due.put(lp, mode, firings);
    } else {
      due.remove(lp, mode);
    }
  }
}
