package dev.warpstep.internal.bsp.exchange;

import com.google.common.math.IntMath;
import java.math.RoundingMode;

/** How a job's peers are shared among its tasks, each a process: in even blocks, by number. */
public record TaskLayout(int peers, int tasks) {
  /** Returns the layout with the fewest tasks that host at most so many peers each. */
  public static TaskLayout of(int peers, int mostPeersPerTask) {
    return new TaskLayout(peers, IntMath.divide(peers, mostPeersPerTask, RoundingMode.CEILING));
  }

  public int firstPeerOf(int task) {
    return (int) ((long) task * peers / tasks);
  }

  public int peersOf(int task) {
    return firstPeerOf(task + 1) - firstPeerOf(task);
  }

  public int mostPeersPerTask() {
    return peersOf(tasks - 1);
  }

  /** Returns how many messages the barrier between the tasks waits for, one after the other. */
  public int barrierSteps() {
    return IntMath.log2(tasks, RoundingMode.FLOOR) + (IntMath.isPowerOfTwo(tasks) ? 0 : 2);
  }

  public int taskOf(int peer) {
    return (int) (((peer + 1L) * tasks - 1) / peers);
  }
}
