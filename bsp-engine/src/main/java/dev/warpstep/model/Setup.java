package dev.warpstep.model;

import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/**
 * Where a model's constructor declares what it is made of. Names are unique among parameters, among
 * state variables, among event types, among fields, among statistics and among outputs.
 */
public interface Setup extends StateSetup {
  /** Declares a parameter, which users set with {@code -p NAME=VALUE}. */
  Parameter parameter(String name, String description);

  /** Declares a kind of LP, and so many LPs of it. Their ids follow those of the kinds before. */
  LpKind kind(String name, int count);

  /** Sets the number of LPs, whose ids run from 0, in a model that declares no kinds. */
  void lps(int count);

  /** Names the LPs for errors and reports. Without it they are "LP 0", "LP 1" and so on. */
  void lpNames(IntFunction<String> nameOfLp);

  /** Sets the end time of runs that give none. Without it they go on until no event is left. */
  void defaultEnd(double time);

  /**
   * Sets how many events may follow from each other at one time before that is reported as a
   * zero-delay loop. The default is four million, and 16 more for each LP.
   */
  void simultaneousEvents(long most);

  /**
   * Says that the model settles, and that its means are meant to be those of the long run. Runs
   * that give no warm-up then choose one from what they record, and are told how long they should
   * be.
   */
  void steadyState();

  /**
   * Says that the model covers a given span, such as one day or the length of a trace. Its start
   * counts, and it is never run beyond its end time to gain precision.
   */
  void finiteHorizon();

  /** Sets the warm-up of runs that give none, and that last longer. */
  void defaultWarmup(double time);

  /**
   * Declares that the model may stop the run. No event can then be final before all earlier ones
   * are, so the engines gain nothing from lookahead: declare it only when the parameters call for
   * it.
   */
  Stop stop();

  /**
   * Returns random numbers for the constructor, as for a topology. They depend on this seed alone,
   * and not on the run's, so every peer and every replication builds the same model.
   */
  RandomStream random(long seed);

  /**
   * Declares that one LP sends events to another. A model that declares its links gets a partition
   * that keeps busy ones within a peer, and promises to send to other LPs along them only.
   */
  Link link(int from, int to);

  /**
   * Promises that every event for another LP has at least this delay, those of {@link Model#start}
   * aside. Engines run faster with lookahead, and fail the run at the event that breaks it.
   */
  void lookahead(double delay);

  /** Declares that LPs promise lookahead as they run. */
  Promise promise();

  /** Warns the user, before the run and in its result, of something odd about the model. */
  void warn(String sentence);

  /**
   * Adds a check of the metrics, which is made once after a run or an estimate. An exception
   * becomes a warning.
   */
  void onReview(Consumer<Review> check);

  /** Declares a kind of event, for handlers to tell events apart. */
  EventType eventType(String name);

  /** Declares a {@code long} that any event can carry. */
  LongField longField(String name);

  /** Declares a {@code double} that any event can carry. */
  DoubleField doubleField(String name);

  /**
   * Declares a record that any event can carry. Its components may be primitives, their boxes,
   * strings, enums, such records, and immutable lists of these.
   */
  <R extends Record> RecordField<R> recordField(String name, Class<R> type);

  /** Declares statistics that every LP may add to. The LPs' shares are merged in LP order. */
  Statistics statistics();

  /** Declares statistics that one LP alone adds to, which cost the other LPs no memory. */
  Statistics statistics(int lp);

  /**
   * Declares statistics that have a value for each LP. One handle serves all LPs, and each LP's
   * metric is named after it, as in "disk.utilization". The metrics come LP by LP.
   */
  Statistics statisticsPerLp();

  /** Like {@link #statisticsPerLp()}, for {@code count} LPs with consecutive ids. */
  Statistics statisticsPerLp(int firstLp, int count);

  /**
   * Reports a metric that is already declared under one more name, which costs an event nothing.
   */
  void metricAlias(String name, String metric);

  /**
   * Declares a metric that is worked out from the model's statistics. Measures come first in
   * results, and a precision goes by them unless the user names other metrics.
   */
  Measure measure(String name);

  /** Declares the file {@code output/NAME.csv} in the run's folder, with a row for each record. */
  <R extends Record> Output<R> output(String name, Class<R> type);

  /**
   * Declares the text file {@code output/FILE-NAME} in the run's folder.
   *
   * @param header the text that the file begins with
   * @param heading the line to put before the first line of each time, or "" for none
   */
  TextOutput textOutput(String fileName, String header, DoubleFunction<String> heading);
}
