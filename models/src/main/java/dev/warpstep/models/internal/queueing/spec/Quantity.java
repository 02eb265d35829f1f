package dev.warpstep.models.internal.queueing.spec;

import com.google.common.base.CaseFormat;

/** What a station's metric measures, in the order in which they are listed. */
public enum Quantity {
  POPULATION(Kind.LEVEL),
  RESPONSE_TIME(Kind.TALLY),
  WAITING_TIME(Kind.TALLY),
  UTILIZATION(Kind.LEVEL),
  THROUGHPUT(Kind.RATE),
  DROP_RATE(Kind.RATE),
  BALKING_RATE(Kind.RATE),
  RENEGING_RATE(Kind.RATE),
  RETRIAL_RATE(Kind.RATE),
  ORBIT_POPULATION(Kind.LEVEL),
  ORBIT_TIME(Kind.TALLY),
  /** The jobs that have come to a fork and not yet left their joins. */
  FORK_JOIN_POPULATION(Kind.LEVEL),
  ARRIVAL_RATE(Kind.RATE),
  FIRING_RATE(Kind.RATE),
  /** That of the jobs inside a region. */
  WEIGHT(Kind.LEVEL),
  MEMORY(Kind.LEVEL),
  /** The share of a cache's requests that it had the item for. */
  HIT_RATIO(Kind.TALLY);

  /** How a quantity is averaged. */
  public enum Kind {
    LEVEL,
    RATE,
    TALLY
  }

  private final Kind kind;
  private final String label = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_CAMEL, name());

  Quantity(Kind kind) {
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  /** Returns the last part of its metrics' names. */
  public String label() {
    return label;
  }
}
