package dev.warpstep.internal.bsp.job;

import dev.warpstep.internal.base.words.Frame;
import java.util.List;

/** Machines that run jobs in processes of their own. */
public interface Cluster {
  /** Returns the most peers that a job can have now. */
  int capacity();

  /**
   * Runs a job, and returns the results in peer order.
   *
   * @throws PeerLostException if a process or a machine has gone, so that another try may succeed
   */
  List<Frame> run(Job job);
}
