package dev.warpstep.models.internal.queueing.spec;

/** The order in which a queue serves its jobs. Only processor sharing interrupts a service. */
public enum Discipline {
  /** First come, first served. */
  FCFS,
  /** Last come, first served. */
  LCFS,
  /** Any waiting job, with equal chances. */
  RANDOM,
  /** The highest priority first, and FCFS among equals. */
  PRIORITY,
  /** The highest priority first, and LCFS among equals. */
  PRIORITY_LCFS,
  /** The highest priority first, and at random among equals. */
  PRIORITY_RANDOM,
  /** All at once: with n jobs and c servers, each is served at the rate min(1, c / n). */
  PROCESSOR_SHARING
}
