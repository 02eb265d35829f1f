package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.ModelJar;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Memory follows the live state, and what hangs or outgrows the heap is named. */
@Tag("slow")
class SmallHeapTest {
  private static final String SOURCE =
      """
      import dev.warpstep.model.*;
      import java.util.*;

      public class Habits implements Model {
        public record Diary(List<Long> entries) {}

        private final String habit;
        private final LongArray ledger;
        private final LongQueue hoard;
        private final LongState alarm;
        private final RecordState<Diary> diary;

        public Habits(Setup setup) {
          habit = setup.parameter("habit", "what each tick does").asText("");
          ledger = setup.longArray("ledger", lp -> 800);
          hoard = setup.longQueue("hoard");
          alarm = setup.longState("alarm");
          diary = setup.recordState("diary", Diary.class, new Diary(List.of()));
          setup.lps(2);
          if (habit.equals("swell")) clog(0.96);
        }

        private static void clog(double share) {
          List<long[]> kept = new ArrayList<>();
          Runtime java = Runtime.getRuntime();
          // The class path's jars take a tenth of this heap, and more with each library.
          System.gc();
          double room = share * java.maxMemory() - (java.totalMemory() - java.freeMemory());
          while (kept.size() < room / 1024) kept.add(new long[126]);
          while (!kept.isEmpty()) System.gc();
        }

        public void start(Lp lp) {
          lp.send(lp.id(), 1);
        }

        public void handle(Lp lp, Event event) {
          switch (habit) {
            case "rewrite" -> { for (int i = 0; i < 800; i++) ledger.set(lp, i, (long) lp.now()); }
            case "recopy" -> diary.set(lp, new Diary(new ArrayList<>(Collections.nCopies(1500, 1L))));
            case "snooze" -> {
              lp.cancel(alarm.get(lp));
              alarm.set(lp, lp.send(lp.id(), 1e9).asTimer());
            }
            case "hoard" -> { for (int i = 0; i < 1000 * lp.id(); i++) hoard.addLast(lp, i); }
            case "clog" -> clog(0.9);
            case "multiply" -> { if (lp.id() == 1) lp.send(1, 1); }
            default -> { while (lp.id() == 1 && lp.now() == 3) Thread.onSpinWait(); }
          }
          lp.send(lp.id(), 1);
        }
      }
      """;

  @TempDir static Path folder;
  private static Path classes;

  @BeforeAll
  static void compile() throws IOException {
    classes = ModelJar.compile(folder, "Habits", SOURCE);
  }

  @ParameterizedTest
  @CsvSource({
    "rewrite, 30000, sync",
    "rewrite, 30000, breathing",
    "recopy, 30000, sync",
    "recopy, 30000, async",
    "snooze, 4000000, sequential",
    "snooze, 4000000, sync",
    "snooze, 4000000, async"
  })
  void littleLiveStateNeedsLittleHeap(String habit, long end, String engine) throws Exception {
    try (Client client = start(habit, "--peers 2 --json --end " + end + " --engine " + engine)) {
      assertThat(client.finish().succeeded().json().at("/events/committed").asLong())
          .isEqualTo(2 * (end - 1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "hoard, 'hoard'' holds .* longest in LP 1'",
    "multiply, 'holds [0-9,]+ events, most of all from LP 1'"
  })
  void whatOutgrowsTheHeapIsNamedWithItsLps(String habit, String words) throws Exception {
    try (Client client = start(habit, "--engine sequential")) {
      assertThat(client.finish().err()).containsPattern(words).contains("-Xmx<size>");
    }
  }

  @Test
  void aHeapThatIsCollectedWithoutEndIsNamed() throws Exception {
    try (Client client = start("clog", "--end 9")) {
      client.runsUntilItSays("is nearly full");
    }
  }

  @Test
  void aModelThatFillsTheHeapAsItIsBuiltIsGivenUp() throws Exception {
    try (Client client = start("swell", "--end 9")) {
      Outcome ended = client.finish();

      assertThat(ended.status()).isEqualTo(1);
      assertThat(ended.err()).contains("does not fit in Java's heap", "-Xmx<size>");
    }
  }

  @Test
  void aHandlerThatHangsIsNamedAndCtrlCEndsTheRun() throws Exception {
    long line = SOURCE.lines().takeWhile(text -> !text.contains("onSpinWait")).count() + 1;
    try (Client sequential = start("hang", "--end 9 --engine sequential");
        Client parallel = start("hang", "--end 9 --engine sync --peers 2")) {
      for (Client client : List.of(sequential, parallel)) {
        client.runsUntilItSays("LP 1 at time 3 has not returned");
        client.pressCtrlC();
        Outcome ended = client.finish();

        assertThat(ended.status()).isEqualTo(1);
        assertThat(ended.err()).contains("Habits.handle(Habits.java:" + line + ")", "cannot pause");
      }
    }
  }

  private static Client start(String habit, String options) throws IOException {
    return Client.start(
        folder,
        "export JAVA_TOOL_OPTIONS=-Xmx100m; warpstep run Habits -p habit="
            + habit
            + " "
            + options
            + " --jar",
        classes);
  }
}
