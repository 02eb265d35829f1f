package dev.warpstep.benchmarks.micro;

import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.model.declaration.EventLayout;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The hold operation: remove the first event and add a later one, the delay's draw included. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters.
public class PendingSetBenchmark extends Microbenchmark {
  private static final int LPS = 1024;

  /** Whole turnovers of every size, so that each timing has its share of sorts and rebuilds. */
  private static final int HOLDS = 10_000_000;

  @Param public Delays delays;

  @Param({"100", "1000", "10000", "100000", "1000000", "10000000"})
  public int size;

  private final SplittableRandom random = new SplittableRandom(1);
  private final EventPool events = new EventPool(new EventLayout(0, List.of()));
  private final PendingSet pending = new PendingSet(events);
  private long serial;

  @Setup
  public void fill() {
    for (int i = 0; i < size; i++) {
      addAfter(0);
    }
  }

  @Benchmark
  @OperationsPerInvocation(HOLDS)
  public void hold() {
    for (int i = 0; i < HOLDS; i++) {
      holdOnce();
    }
  }

  private void holdOnce() {
    int event = pending.first();
    pending.removeFirst();
    addAfter(events.time(event));
    events.release(event);
  }

  private void addAfter(double now) {
    int lp = random.nextInt(LPS);
    pending.add(events.create(now + delays.next(random), 0, lp, serial++, lp, 0));
  }
}
