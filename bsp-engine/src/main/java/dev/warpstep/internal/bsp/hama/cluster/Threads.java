package dev.warpstep.internal.bsp.hama.cluster;

/** The background threads of a job on a cluster, none of which may keep a process alive. */
public final class Threads {
  private Threads() {}

  /** Starts one. */
  public static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, "warpstep-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
