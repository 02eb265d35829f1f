package dev.warpstep.internal.kernel.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.model.declaration.EventLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PendingSetTest {
  private final EventPool pool = new EventPool(new EventLayout(1, List.of()));
  private final PendingSet set = new PendingSet(pool);
  private final PriorityQueue<Key> reference =
      new PriorityQueue<>(
          Comparator.comparingDouble(Key::time)
              .thenComparingInt(Key::depth)
              .thenComparingInt(Key::priority)
              .thenComparingInt(Key::sender)
              .thenComparingLong(Key::serial));
  private final SplittableRandom random = new SplittableRandom(1);
  private long serial;

  private record Key(double time, int depth, int priority, int sender, long serial, int event) {}

  enum Delays {
    EXPONENTIAL(random -> random.nextExponential()),
    EQUAL(random -> 1),
    ZERO(random -> 0),
    FEW_VALUES(random -> random.nextInt(4)),
    BIMODAL(random -> random.nextBoolean() ? 1e-6 * random.nextDouble() : 1e3),
    HEAVY_TAILED(random -> Math.pow(random.nextDouble(), -2)),
    EVERY_SCALE(random -> Math.pow(10, random.nextInt(-300, 300))),
    SOME_INFINITE(random -> random.nextInt(50) == 0 ? Double.POSITIVE_INFINITY : 1e-9),
    STRAGGLERS(random -> random.nextDouble(-1, 2));

    final ToDoubleFunction<SplittableRandom> draw;

    Delays(ToDoubleFunction<SplittableRandom> draw) {
      this.draw = draw;
    }
  }

  @ParameterizedTest
  @EnumSource
  void yieldsTheOrderOfAPriorityQueueAsItGrowsHoldsAndShrinks(Delays delays) {
    double now = 0;
    for (int size : new int[] {1, 5000, 40, 0, 700, 0}) {
      for (int step = 0; step < 20_000; step++) {
        for (int added = 0; added < 3 && reference.size() < size; added++) {
          add(Math.max(0, now + delays.draw.applyAsDouble(random)));
        }
        if (!reference.isEmpty()) {
          double time = removeFirst();
          now = Double.isFinite(time) ? time : now;
        }
      }
      assertThat(set.size()).isEqualTo(reference.size());
    }
    assertThat(set.first()).isEqualTo(EventPool.NONE);
  }

  @ParameterizedTest
  @EnumSource
  void givesUpJustTheEventsBeforeATimeBetweenSingleRemovals(Delays delays) {
    double now = 0;
    for (int size : new int[] {3000, 10, 300}) {
      for (int step = 0; step < 400; step++) {
        while (reference.size() < size) {
          add(Math.max(0, now + delays.draw.applyAsDouble(random)));
        }
        assertThat(set.earliestTime()).isEqualTo(reference.element().time());
        double time = random.nextInt(3) == 0 ? removeFirst() : takeWindow(delays);
        now = Double.isFinite(time) ? time : now;
        assertThat(set.size()).isEqualTo(reference.size());
      }
    }
  }

  private double takeWindow(Delays delays) {
    double start = reference.element().time();
    double limit = Math.nextUp(start + Math.abs(delays.draw.applyAsDouble(random)) / 20);
    List<Integer> expected = new ArrayList<>();
    while (!reference.isEmpty() && reference.element().time() < limit) {
      expected.add(reference.remove().event());
    }
    IntList taken = new IntList();
    set.takeBefore(limit, taken);
    assertThat(IntStream.range(0, taken.size()).map(taken::get).sorted().boxed().toList())
        .isEqualTo(expected.stream().sorted().toList());
    expected.forEach(pool::release);
    return start;
  }

  @Test
  void putsEachAntiMessageRightBeforeItsTwinAmongVersionsOfOneEvent() {
    int second = version(7, false);
    int first = version(3, false);
    int antiSecond = version(7, true);
    int antiFirst = version(3, true);

    for (int expected : new int[] {antiFirst, first, antiSecond, second}) {
      assertThat(set.first()).isEqualTo(expected);
      set.removeFirst();
    }
  }

  private int version(long payload, boolean anti) {
    int event = pool.create(1, 0, 0, 0, 0, 0);
    pool.setField(event, 0, payload);
    if (anti) {
      pool.negate(event);
    }
    set.add(event);
    return event;
  }

  private void add(double time) {
    int depth = random.nextBoolean() ? 0 : EventPool.MAX_DEPTH;
    short priority = (short) (random.nextBoolean() ? 0 : random.nextInt());
    int sender = random.nextBoolean() ? 0 : random.nextInt(EventLayout.MAX_LPS);
    int event = pool.create(time, depth, sender, serial, 0, 0);
    pool.setPriority(event, priority);
    set.add(event);
    reference.add(new Key(time, depth, priority, sender, serial++, event));
  }

  private double removeFirst() {
    Key expected = reference.remove();
    assertThat(set.first()).isEqualTo(expected.event());
    set.removeFirst();
    pool.release(expected.event());
    return expected.time();
  }
}
