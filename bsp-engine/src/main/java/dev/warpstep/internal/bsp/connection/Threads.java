package dev.warpstep.internal.bsp.connection;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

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

  /** Waits a limited time for the answer to a call that might never return. */
  public static <T> T call(Duration limit, Callable<T> question)
      throws ExecutionException, TimeoutException, InterruptedException {
    FutureTask<T> answer = new FutureTask<>(question);
    start("call", answer);
    return answer.get(limit.toMillis(), TimeUnit.MILLISECONDS);
  }
}
