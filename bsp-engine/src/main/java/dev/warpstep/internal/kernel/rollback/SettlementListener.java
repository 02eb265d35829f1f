package dev.warpstep.internal.kernel.rollback;

/** Hears, in no fixed order, how much of each superstep's work proved to be right. */
public interface SettlementListener {
  /** Every event that the peer processed in a superstep is now committed or undone. */
  void settled(long superstep, long committedEvents);
}
