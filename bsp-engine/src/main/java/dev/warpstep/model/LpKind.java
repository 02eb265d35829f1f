package dev.warpstep.model;

import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * LPs that have the same state and handlers, from {@link Setup#kind}. State that is declared here
 * takes memory in these LPs only, and its names need to be unique only within the kind. A part of a
 * model is a class whose constructor takes a kind, and adds its own state and handlers to it.
 */
public interface LpKind extends StateSetup {
  /** Returns the kind's name. */
  String name();

  /** Returns the number of its LPs. */
  int count();

  /** Returns the id of one of its LPs, given an index from 0. */
  int lp(int index);

  /** Returns the index of a running LP of this kind. */
  int index(Lp lp);

  /** Returns the model's setup, for a part to declare events and statistics with. */
  Setup setup();

  /** Names the LPs by their index. Without it they are "NAME 0", "NAME 1" and so on. */
  LpKind names(IntFunction<String> nameOfIndex);

  /** Adds to what each LP does at time 0, before any event. */
  LpKind onStart(Consumer<Lp> handler);

  /**
   * Sets the handler of the events of a type. An event that has none goes to {@link Model#handle}.
   */
  LpKind on(EventType type, EventHandler handler);

  /** Sets the handler of the events that are sent with no type. */
  LpKind on(EventHandler handler);

  /** Adds to what each LP does when the run stops. The rules of {@link Model#finish} apply. */
  LpKind onFinish(Consumer<Lp> handler);

  /** Like {@link Setup#statisticsPerLp()}, for the LPs of this kind. */
  Statistics statisticsPerLp();
}
