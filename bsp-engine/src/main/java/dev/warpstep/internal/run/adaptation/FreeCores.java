package dev.warpstep.internal.run.adaptation;

import java.time.Duration;
import java.util.Optional;

/** Finds how many cores this process can have, by asking for all of them for a moment. */
public final class FreeCores {
  /** The operating system counts a process's time in steps of 10 ms. */
  private static final long PROBE_NANOS = 100_000_000;

  /** A core that is this much ours counts as free. */
  private static final double ENOUGH = 0.65;

  private FreeCores() {}

  /**
   * Returns the free cores, up to a number. One thread must be busy simulating meanwhile. The
   * compiler's time counts as free, since it ends by itself.
   */
  public static int upTo(int most) {
    int cores = Math.min(most, Runtime.getRuntime().availableProcessors());
    Optional<Duration> before = cpuTime();
    if (before.isEmpty() || cores == 1) {
      return cores;
    }
    long began = System.nanoTime();
    for (int others = 2; others < cores; others++) {
      inBackground(() -> spin(began));
    }
    spin(began);
    double used = (double) cpuTime().orElseThrow().minus(before.get()).toNanos();
    int obtained = (int) (used / (double) (System.nanoTime() - began) + 1 - ENOUGH);
    return Math.max(1, Math.min(cores, obtained));
  }

  /** Runs a task on a thread of its own, which does not keep the JVM alive. */
  public static void inBackground(Runnable task) {
    Thread thread = new Thread(task, "warpstep-adaptation");
    thread.setDaemon(true);
    thread.start();
  }

  private static void spin(long began) {
    while (System.nanoTime() - began < PROBE_NANOS) {
      Thread.onSpinWait();
    }
  }

  private static Optional<Duration> cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration();
  }
}
