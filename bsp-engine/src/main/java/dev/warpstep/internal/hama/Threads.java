package dev.warpstep.internal.hama;

/** The background threads of a job on a cluster, none of which may keep a process alive. */
final class Threads {
  private Threads() {}

  static Thread start(String name, Runnable work) {
    Thread thread = new Thread(work, "warpstep-" + name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
