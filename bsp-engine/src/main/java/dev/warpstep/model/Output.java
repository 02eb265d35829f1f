package dev.warpstep.model;

/**
 * A CSV file of records. It holds those of committed events from the warm-up time on, in the order
 * of time, then LP, then writing.
 */
public interface Output<R extends Record> {
  /** Adds a row: the time, the LP and the record's components. */
  void write(Lp lp, R row);
}
