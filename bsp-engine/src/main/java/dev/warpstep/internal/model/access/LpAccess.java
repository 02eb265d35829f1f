package dev.warpstep.internal.model.access;

import dev.warpstep.model.Lp;
import dev.warpstep.model.Outgoing;
import java.util.function.Supplier;

/** What a model's handles need of the running LP. Variables and statistics go by number. */
public interface LpAccess extends Lp {
  @Override
  default Outgoing send(int destination, double delay) {
    return send(destination, delay, EventHandles.UNTYPED);
  }

  @Override
  default Outgoing sendAt(int destination, double time) {
    return sendAt(destination, time, EventHandles.UNTYPED);
  }

  /** Returns a hash of the LP's events so far, the one being handled included. */
  long history();

  /** Returns a scalar variable's bits. */
  long scalar(int variable);

  /** Replaces a scalar variable's bits. */
  void setScalar(int variable, long bits);

  /** Returns a record variable's value. */
  Record record(int variable);

  /** Replaces a record variable's value. */
  void setRecord(int variable, Record value);

  /** Returns the LP's arrays and queues. */
  SequenceAccess sequences();

  /** Adds an observation to a statistic once the event commits. */
  void observe(int statistic, double value);

  /** Adds to a counter or a rate. */
  default void count(StatisticHandle counter, double amount) {
    observe(counter.numberAt(id()), amount);
  }

  /** Adds to a tally. */
  default void tally(StatisticHandle tally, double value) {
    observe(tally.numberAt(id()), value);
  }

  /** Adds to a level. */
  default void changeLevel(StatisticHandle level, double change) {
    observe(level.numberAt(id()), change);
  }

  /** Tells of values that a tally lacks because the run has ended. */
  void unfinished(int statistic, int count, double total, Supplier<String> description);

  /** Promises no event for another LP before a time, nor sooner than a delay after the next. */
  void promise(double time, double delay);

  /** Ends the run after the current time, once the event commits. */
  void stop();

  /** Adds a row to an output once the event commits. */
  void output(int output, Record row);
}
