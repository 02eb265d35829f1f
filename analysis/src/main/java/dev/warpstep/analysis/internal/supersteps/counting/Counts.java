package dev.warpstep.analysis.internal.supersteps.counting;

/**
 * What a run would take on one machine.
 *
 * @param machine the machine
 * @param time the simulation time that was covered
 * @param events the events
 * @param remoteEvents those whose sender is on another peer
 * @param eventWords the words that one of them takes in a frame
 * @param criticalPath the longest chain of events that follow by sending or by sharing an LP
 * @param sync SYNC's cycles; each has a min-reduction superstep besides
 * @param async ASYNC's least possible supersteps under the machine's limits
 * @param prematureEvents how often ASYNC, running all it has, would run an event before an earlier
 *     one of that LP had arrived: a lower bound on its rollbacks
 */
public record Counts(
    Machine machine,
    double time,
    long events,
    long remoteEvents,
    int eventWords,
    long criticalPath,
    Approach sync,
    Approach async,
    long prematureEvents) {

  /**
   * The event-processing supersteps of one approach.
   *
   * @param supersteps their number
   * @param eventEfficiency events ÷ (peers × {@code busiestEvents})
   * @param busiestEvents the sum, over the supersteps, of the most events on one peer
   * @param busiestMessages the sum of the most messages that one peer sent or received: BSP's h
   */
  public record Approach(
      long supersteps, double eventEfficiency, long busiestEvents, long busiestMessages) {}
}
