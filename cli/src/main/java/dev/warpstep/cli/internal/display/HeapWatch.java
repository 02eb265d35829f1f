package dev.warpstep.cli.internal.display;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Says when the heap is so full that collecting it takes most of the time. The serial collector can
 * go on like that for hours without failing.
 */
public final class HeapWatch {
  private static final Duration PERIOD = Duration.ofSeconds(10);

  /** On a busy machine the waits for a core take a fifth of the time and more. */
  private static final double MOST_COLLECTING = 0.5;

  private static final double FULL = 0.8;

  private HeapWatch() {}

  /**
   * Watches in the background, and warns once at most. A short command never loads the JVM's
   * monitors.
   */
  public static void start(Consumer<String> warnings) {
    Thread watch = new Thread(() -> warnings.accept(awaitThrashing()), "warpstep-heap");
    watch.setDaemon(true);
    watch.start();
  }

  private static String awaitThrashing() {
    Runtime runtime = Runtime.getRuntime();
    long collected = 0;
    while (true) {
      Stopwatch period = Stopwatch.createStarted();
      Uninterruptibles.sleepUninterruptibly(PERIOD);
      long before = collected;
      collected =
          ManagementFactory.getGarbageCollectorMXBeans().stream()
              .mapToLong(GarbageCollectorMXBean::getCollectionTime)
              .sum();
      if (collected - before > MOST_COLLECTING * period.elapsed().toMillis()
          && runtime.totalMemory() - runtime.freeMemory() > FULL * runtime.maxMemory()) {
        return "Java's heap of %d MB is nearly full, and most of the time goes into freeing it. Make the model smaller, or allow more with WARPSTEP_JAVA_OPTS=-Xmx<size>."
            .formatted(runtime.maxMemory() >> 20);
      }
    }
  }
}
