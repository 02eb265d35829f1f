package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.BooleanState;
import dev.warpstep.model.DoubleMap;
import dev.warpstep.model.EnumState;
import dev.warpstep.model.LongMap;
import dev.warpstep.model.LongPriorityQueue;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.RecordMap;
import dev.warpstep.model.RecordPriorityQueue;
import dev.warpstep.model.RecordQueue;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.Setup;
import dev.warpstep.model.StateSetup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds each collection to its twin in java.util. An LP's operations follow from its id and its
 * count of events alone, so the twins can give every answer in advance, while the order of events
 * is left to chance.
 */
class CollectionTwinsTest {
  private static final int LPS = 6;
  private static final int STEPS = 400;

  enum Mood {
    CALM,
    KEEN,
    CROSS
  }

  record Item(long number, String label) {}

  private record Ranked(double priority, int arrival, long value) {}

  /** One operation, as three random numbers. */
  private record Step(int operation, long key, int number) {
    static Step of(long seed, int lp, long count) {
      SplittableRandom random = new SplittableRandom(seed * 1_000_003 + lp * 10_007L + count);
      return new Step(random.nextInt(12), random.nextLong(-20, 20) << 40, random.nextInt(8));
    }

    Item item() {
      return new Item(key, "n" + number);
    }
  }

  static Stream<Arguments> enginesAndSeeds() {
    return Stream.of(Engine.values())
        .flatMap(engine -> Stream.of(1L, 2L, 3L).map(seed -> Arguments.of(engine, seed)));
  }

  @ParameterizedTest
  @MethodSource("enginesAndSeeds")
  void underRollbacksMovesAndCheckpoints(Engine engine, long seed, @TempDir Path folder) {
    List<List<String>> expected =
        IntStream.range(0, LPS).mapToObj(lp -> new Twins().answers(seed, lp)).toList();
    Simulation simulation =
        Simulation.of("twins", setup -> model(setup, seed, expected)).seed(seed).end(60);
    Simulation spread =
        simulation.engine(engine).peers(3).optimism(4).eventLimit(20).out(folder.toString());

    Result half = Lockstep.run(spread.end(25).checkpointEvery(1000), new RandomMoves(seed, 3, 4));
    Result result = spread.resume();

    Runs.assertSameAnswer(result, Runs.sequentially(simulation));
    assertThat(result.events().committed()).isGreaterThan(LPS * 200L);
    if (engine == Engine.ASYNC) {
      assertThat(half.events().rolledBack()).isPositive();
      assertThat(half.protocolCounts().get("moves")).isPositive();
    }
  }

  /** The first kind uses common collections; the kinds differ in size, so their rows do too. */
  private static Model model(Setup setup, long seed, List<List<String>> expected) {
    setup.promise();
    LongState count = setup.longState("count");
    Handles common = new Handles(setup);
    for (int kindNumber = 0; kindNumber < 3; kindNumber++) {
      LpKind kind = setup.kind("kind" + kindNumber, LPS / 3);
      for (int padding = 0; padding < kindNumber * (seed - 1) * 3; padding++) {
        kind.longState("padding" + padding);
      }
      Handles own = kindNumber == 0 ? common : new Handles(kind);
      kind.onStart(
          lp -> IntStream.range(0, 4).forEach(token -> lp.send(lp.id(), lp.random().nextDouble())));
      kind.on(
          (lp, event) -> {
            int step = (int) count.add(lp, 1) - 1;
            if (step < STEPS) {
              assertThat(own.apply(lp, Step.of(seed, lp.id(), step)))
                  .isEqualTo(expected.get(lp.id()).get(step));
            }
            lp.send(lp.random().nextInt(LPS), lp.random().exponential(1));
          });
    }
    return new Model() {};
  }

  private static final class Twins {
    private final Set<Long> set = new LinkedHashSet<>();
    private final Map<Long, Integer> map = new LinkedHashMap<>();
    private final List<Item> list = new ArrayList<>();
    private final PriorityQueue<Ranked> heap =
        new PriorityQueue<>(
            Comparator.comparingDouble(Ranked::priority).thenComparingInt(Ranked::arrival));
    private Mood mood = Mood.KEEN;
    private boolean flag;
    private Item single = new Item(0, "");

    List<String> answers(long seed, int lp) {
      return IntStream.range(0, STEPS)
          .mapToObj(count -> apply(Step.of(seed, lp, count), count))
          .toList();
    }

    private String apply(Step step, int count) {
      Object answer = step.operation() < 6 ? grow(step, count) : shrink(step);
      Ranked first = heap.peek();
      return List.of(
              answer,
              set,
              map,
              list,
              heap.size(),
              first == null ? "" : first.priority() + " " + first.value(),
              mood,
              flag,
              single)
          .toString();
    }

    private Object grow(Step step, int count) {
      map.put(step.key(), step.number());
      if (step.operation() < 4) {
        heap.add(new Ranked(step.number(), count, step.key()));
        list.add(step.operation() < 2 ? 0 : list.size(), step.item());
      } else if (!list.isEmpty()) {
        list.set(step.number() % list.size(), step.item());
        single = step.item();
      }
      return set.add(step.key());
    }

    private Object shrink(Step step) {
      mood = Mood.values()[step.number() % 3];
      flag = !flag;
      Object taken = "";
      if (step.operation() == 6) {
        taken =
            heap.stream()
                .filter(each -> each.value() == step.key())
                .min(heap.comparator())
                .map(heap::remove)
                .orElse(false);
      } else if (step.operation() < 9 && !heap.isEmpty()) {
        taken = heap.remove().value();
      } else if (!list.isEmpty()) {
        taken =
            list.remove(
                step.operation() == 9
                    ? 0
                    : step.operation() == 10 ? list.size() - 1 : step.number() % list.size());
      }
      map.remove(step.key());
      return List.of(taken, set.remove(step.key()));
    }
  }

  private static final class Handles {
    private final LongSet set;
    private final LongMap longs;
    private final DoubleMap doubles;
    private final RecordMap<Item> records;
    private final RecordQueue<Item> list;
    private final LongPriorityQueue heap;
    private final RecordPriorityQueue<Item> recordHeap;
    private final EnumState<Mood> mood;
    private final BooleanState flag;
    private final RecordState<Item> single;

    Handles(StateSetup state) {
      set = state.longSet("set");
      longs = state.longMap("longs");
      doubles = state.doubleMap("doubles");
      records = state.recordMap("records", Item.class);
      list = state.recordQueue("list", Item.class);
      heap = state.longPriorityQueue("heap");
      recordHeap = state.recordPriorityQueue("recordHeap", Item.class);
      mood = state.enumState("mood", Mood.KEEN);
      flag = state.booleanState("flag");
      single = state.recordState("single", Item.class, new Item(0, ""));
    }

    String apply(Lp lp, Step step) {
      Object answer = step.operation() < 6 ? grow(lp, step) : shrink(lp, step);
      List<Item> items =
          IntStream.range(0, list.size(lp)).mapToObj(index -> list.get(lp, index)).toList();
      String first = heap.isEmpty(lp) ? "" : heap.firstPriority(lp) + " " + heap.first(lp);
      assertThat(
              recordHeap.isEmpty(lp)
                  ? ""
                  : recordHeap.firstPriority(lp) + " " + recordHeap.first(lp).number())
          .isEqualTo(first);
      return List.of(
              answer,
              Arrays.toString(set.keys(lp)),
              mapOf(lp),
              items,
              heap.size(lp),
              first,
              mood.get(lp),
              flag.get(lp),
              single.get(lp))
          .toString();
    }

    private Map<Long, Long> mapOf(Lp lp) {
      Map<Long, Long> map = new LinkedHashMap<>();
      long key = 0;
      for (int index = 0; index < longs.size(lp); index++) {
        key = index == 0 ? longs.firstKey(lp) : longs.keyAfter(lp, key);
        long value = longs.get(lp, key);
        map.put(
            key,
            doubles.get(lp, key) == value && records.get(lp, key).label().equals("n" + value)
                ? value
                : -1);
      }
      assertThat(records.keys(lp)).isEqualTo(doubles.keys(lp)).hasSize(map.size());
      return map;
    }

    private Object grow(Lp lp, Step step) {
      longs.put(lp, step.key(), step.number());
      doubles.put(lp, step.key(), step.number());
      records.put(lp, step.key(), step.item());
      if (step.operation() < 4) {
        heap.add(lp, step.number(), step.key());
        recordHeap.add(lp, step.number(), new Item(step.key(), ""));
        if (step.operation() < 2) {
          list.addFirst(lp, step.item());
        } else {
          list.addLast(lp, step.item());
        }
      } else if (!list.isEmpty(lp)) {
        list.set(lp, step.number() % list.size(lp), step.item());
        single.set(lp, step.item());
      }
      return set.add(lp, step.key());
    }

    private Object shrink(Lp lp, Step step) {
      mood.set(lp, Mood.values()[step.number() % 3]);
      flag.set(lp, !flag.get(lp));
      Object taken = "";
      if (step.operation() == 6) {
        taken = heap.remove(lp, step.key());
        assertThat(recordHeap.remove(lp, new Item(step.key(), ""))).isEqualTo(taken);
      } else if (step.operation() < 9 && !heap.isEmpty(lp)) {
        taken = heap.removeFirst(lp);
        assertThat(recordHeap.removeFirst(lp).number()).isEqualTo(taken);
      } else if (!list.isEmpty(lp)) {
        taken =
            step.operation() == 9
                ? list.removeFirst(lp)
                : step.operation() == 10
                    ? list.removeLast(lp)
                    : list.removeAt(lp, step.number() % list.size(lp));
      }
      Stream.of(longs, doubles, records).forEach(map -> map.remove(lp, step.key()));
      return List.of(taken, set.remove(lp, step.key()));
    }
  }
}
