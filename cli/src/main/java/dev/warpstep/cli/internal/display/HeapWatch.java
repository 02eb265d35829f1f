package dev.warpstep.cli.internal.display;

import com.google.common.base.Stopwatch;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.model.declaration.Definition;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Notices when the heap is so full that collecting it takes most of the time. The serial collector
 * can go on like that for hours without failing. A run is warned, since it has work to lose. A
 * model that is still being built is given up, since it has yet to make room for its LPs.
 */
public final class HeapWatch {
  private static final Duration PERIOD = Duration.ofSeconds(1);

  /** On a busy machine the waits for a core take a fifth of the time and more. */
  private static final double MOST_COLLECTING = 0.5;

  private static final double FULL = 0.8;
  private static final double NO_ROOM = 0.93;

  /** One long collection spans a period too, and may free much. */
  private static final int PERIODS_TO_GIVE_UP = 3;

  private static final int PERIODS_TO_WARN = 5;
  private static final String ADVICE =
      " Make the model smaller, or allow more with WARPSTEP_JAVA_OPTS=-Xmx<size>.";

  private HeapWatch() {}

  /**
   * Watches in the background, and warns once at most. A command with room to spare never loads the
   * JVM's monitors.
   */
  public static void start(Consumer<String> warnings) {
    Thread command = Thread.currentThread();
    Thread watch = new Thread(() -> watch(command, warnings), "warpstep-heap");
    watch.setDaemon(true);
    watch.start();
  }

  private static void watch(Thread command, Consumer<String> warnings) {
    String heap = "Java's heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
    boolean warned = false;
    for (int periods = 0; ; ) {
      periods = thrashesForAPeriod() ? periods + 1 : 0;
      if (periods >= PERIODS_TO_GIVE_UP && shareInUse() > NO_ROOM && isBuildingModel(command)) {
        throw new SimulationException("The model does not fit in " + heap + "." + ADVICE);
      } else if (periods == PERIODS_TO_WARN && !warned) {
        warned = true;
        warnings.accept(
            heap + " is nearly full, and most of the time goes into freeing it." + ADVICE);
      }
    }
  }

  private static boolean thrashesForAPeriod() {
    boolean full = shareInUse() > FULL;
    long before = full ? millisCollecting() : 0;
    Stopwatch period = Stopwatch.createStarted();
    Uninterruptibles.sleepUninterruptibly(PERIOD);
    return full && millisCollecting() - before > MOST_COLLECTING * period.elapsed().toMillis();
  }

  private static double shareInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }

  private static long millisCollecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }

  private static boolean isBuildingModel(Thread command) {
    return Stream.of(command.getStackTrace())
        .anyMatch(
            frame ->
                frame.getClassName().equals(Definition.class.getName())
                    && frame.getMethodName().equals("of"));
  }
}
