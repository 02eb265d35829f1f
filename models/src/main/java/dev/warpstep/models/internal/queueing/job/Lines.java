package dev.warpstep.models.internal.queueing.job;

import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Setup;
import java.util.function.IntUnaryOperator;

/**
 * Any number of lines of values in each LP's state. They are doubly linked lists of entries from
 * one pool, so an entry can leave from anywhere.
 */
public final class Lines {
  /** Entries are numbered from 1, so that state which was never set means none. */
  public static final int NONE = 0;

  private final LongArray firsts;
  private final LongArray lasts;
  private final LongArray sizes;
  private final LongQueue values;
  private final LongQueue before;
  private final LongQueue after;
  private final LongState firstFree;

  public Lines(Setup setup, String name, IntUnaryOperator linesOfLp) {
    firsts = setup.longArray(name + ".firsts", linesOfLp);
    lasts = setup.longArray(name + ".lasts", linesOfLp);
    sizes = setup.longArray(name + ".sizes", linesOfLp);
    values = setup.longQueue(name + ".values");
    before = setup.longQueue(name + ".before");
    after = setup.longQueue(name + ".after");
    firstFree = setup.longState(name + ".firstFree");
  }

  public int size(Lp lp, int line) {
    return (int) sizes.get(lp, line);
  }

  public int first(Lp lp, int line) {
    return (int) firsts.get(lp, line);
  }

  public int last(Lp lp, int line) {
    return (int) lasts.get(lp, line);
  }

  /** Returns the entry at a place in its line, to which it walks. */
  public int at(Lp lp, int line, int place) {
    int entry = first(lp, line);
    for (int passed = 0; passed < place; passed++) {
      entry = (int) after.get(lp, entry);
    }
    return entry;
  }

  public long value(Lp lp, int entry) {
    return values.get(lp, entry);
  }

  public void setValue(Lp lp, int entry, long value) {
    values.set(lp, entry, value);
  }

  /** Puts a value at the end of a line, and returns its entry. */
  public int add(Lp lp, int line, long value) {
    int entry = freeEntry(lp);
    values.set(lp, entry, value);
    link(lp, line, last(lp, line), entry);
    link(lp, line, entry, NONE);
    sizes.set(lp, line, sizes.get(lp, line) + 1);
    return entry;
  }

  /** Takes an entry out of its line, and returns its value. */
  public long remove(Lp lp, int line, int entry) {
    link(lp, line, (int) before.get(lp, entry), (int) after.get(lp, entry));
    sizes.set(lp, line, sizes.get(lp, line) - 1);
    after.set(lp, entry, firstFree.get(lp));
    firstFree.set(lp, entry);
    return values.get(lp, entry);
  }

  private void link(Lp lp, int line, int earlier, int later) {
    (earlier == NONE ? firsts : after).set(lp, earlier == NONE ? line : earlier, later);
    (later == NONE ? lasts : before).set(lp, later == NONE ? line : later, earlier);
  }

  private int freeEntry(Lp lp) {
    int entry = (int) firstFree.get(lp);
    if (entry != NONE) {
      firstFree.set(lp, after.get(lp, entry));
      return entry;
    }
    do {
      values.addLast(lp, 0);
      before.addLast(lp, NONE);
      after.addLast(lp, NONE);
    } while (values.size(lp) == 1);
    return values.size(lp) - 1;
  }
}
