package dev.warpstep.models.internal.queueing.spec;

/**
 * The order in which a queue serves its jobs. Those with "priority" serve the highest first, and
 * use their order among equals.
 */
public enum Discipline {
  FCFS(Order.OLDEST),
  LCFS(Order.NEWEST),
  RANDOM(Order.RANDOM),
  PRIORITY(Order.OLDEST, true, false),
  PRIORITY_LCFS(Order.NEWEST, true, false),
  PRIORITY_RANDOM(Order.RANDOM, true, false),
  /** All at once: with n jobs and c servers, each is served at the rate min(1, c / n). */
  PROCESSOR_SHARING(Order.ALL_AT_ONCE, false, true),
  SJF(Order.SHORTEST),
  LJF(Order.LONGEST),
  SEPT(Order.SHORTEST_MEAN),
  LEPT(Order.LONGEST_MEAN),
  PRIORITY_SJF(Order.SHORTEST, true, false),
  PRIORITY_LJF(Order.LONGEST, true, false),
  PRIORITY_SEPT(Order.SHORTEST_MEAN, true, false),
  PRIORITY_LEPT(Order.LONGEST_MEAN, true, false),
  PREEMPTIVE_LCFS(Order.NEWEST, false, true),
  SRPT(Order.SHORTEST, false, true),
  PREEMPTIVE_PRIORITY(Order.OLDEST, true, true),
  PREEMPTIVE_PRIORITY_LCFS(Order.NEWEST, true, true),
  PRIORITY_SRPT(Order.SHORTEST, true, true),
  /** Each job's share follows its class's weight. */
  DISCRIMINATORY_SHARING(Order.ALL_AT_ONCE, false, true),
  /** Each class's share follows its weight, and its jobs split that equally. */
  GENERALIZED_SHARING(Order.ALL_AT_ONCE, false, true),
  /** Each priority shares the servers that the higher ones leave. */
  PRIORITY_SHARING(Order.ALL_AT_ONCE, true, true),
  PRIORITY_DISCRIMINATORY_SHARING(Order.ALL_AT_ONCE, true, true),
  PRIORITY_GENERALIZED_SHARING(Order.ALL_AT_ONCE, true, true);

  /** Which job goes first. */
  public enum Order {
    OLDEST,
    NEWEST,
    RANDOM,
    /** By the service time that is left. */
    SHORTEST,
    LONGEST,
    /** By the class's mean service time, and then the oldest. */
    SHORTEST_MEAN,
    LONGEST_MEAN,
    ALL_AT_ONCE
  }

  private final Order order;
  private final boolean byPriority;
  private final boolean interrupts;

  Discipline(Order order) {
    this(order, false, false);
  }

  Discipline(Order order, boolean byPriority, boolean interrupts) {
    this.order = order;
    this.byPriority = byPriority;
    this.interrupts = interrupts;
  }

  public Order order() {
    return order;
  }

  public boolean isByPriority() {
    return byPriority;
  }

  /** Returns whether an arrival can delay a service that has begun. */
  public boolean interrupts() {
    return interrupts;
  }

  /** Returns whether a job's service time is drawn before it waits. */
  public boolean knowsServiceTimes() {
    return order == Order.SHORTEST || order == Order.LONGEST;
  }

  public boolean isWeighted() {
    return this == DISCRIMINATORY_SHARING
        || this == PRIORITY_DISCRIMINATORY_SHARING
        || weighsClasses();
  }

  /** Returns whether a weight is that of a class's jobs together. */
  public boolean weighsClasses() {
    return this == GENERALIZED_SHARING || this == PRIORITY_GENERALIZED_SHARING;
  }
}
