package dev.warpstep.internal.hama.daemon;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.internal.bsp.connection.Threads;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** Ends this process when it has lost its purpose, whatever its other threads are waiting for. */
final class ExitWatchdog {
  private ExitWatchdog() {}

  /** Standard input is a pipe from the parent, which closes however the parent ends. */
  static void haltWithParent() {
    haltAfter(
        "parent-lifeline",
        () -> {
          try {
            System.in.transferTo(OutputStream.nullOutputStream());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  static void haltWithCurrentThread() {
    Thread current = Thread.currentThread();
    haltAfter("thread-lifeline", () -> Uninterruptibles.joinUninterruptibly(current));
  }

  private static void haltAfter(String name, Runnable waiting) {
    Runnable watch =
        () -> {
          try {
            waiting.run();
          } finally {
            Runtime.getRuntime().halt(1);
          }
        };
    Threads.start(name, watch);
  }
}
