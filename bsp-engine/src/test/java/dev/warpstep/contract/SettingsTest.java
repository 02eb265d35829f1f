package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.testmodels.Hold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  private static final Simulation HOLD = Simulation.of(Hold.class);

  @OnEveryEngine
  void parametersReachEveryPeerAndTheResult(Engine engine) {
    Simulation small = HOLD.parameter("lps", 5).parameter("mean", "0.5");

    Result result = Runs.on(engine, small);

    assertThat(result.run().lps()).isEqualTo(5);
    assertThat(result.run().parameters())
        .containsExactly(
            Map.entry("lps", "5"), Map.entry("density", "8"), Map.entry("mean", "0.5"));
    Runs.assertSameAnswer(result, Runs.sequentially(small));
  }

  @OnEveryEngine
  void aMisspeltParameterGetsASuggestion(Engine engine) {
    assertRefused(() -> Runs.on(engine, HOLD.parameter("densty", 4)), "densty", "density");
  }

  @ParameterizedTest
  @CsvSource({
    "lps, 0",
    "lps, 2.5",
    "lps, many",
    "lps, 99999999999",
    "density, 1001",
    "mean, 0",
    "mean, NaN",
    "mean, Infinity",
    "mean, '1,5'"
  })
  void aBadValueIsNamedWithItsParameter(String name, String value) {
    for (Engine engine : Engine.values()) {
      assertRefused(() -> Runs.on(engine, HOLD.parameter(name, value)), name, value);
    }
  }

  @Test
  void aBadSettingIsNamedWithItsValue() {
    assertRefused(() -> HOLD.peers(0).run(), "peers", "0");
    assertRefused(() -> HOLD.end(-1).run(), "end", "-1");
    assertRefused(() -> HOLD.end(Double.NaN).run(), "end", "NaN");
    assertRefused(() -> HOLD.warmup(-1).run(), "warm", "-1");
    assertRefused(() -> HOLD.warmup(11).run(), "warm", "11");
    assertRefused(() -> HOLD.optimism(-2).run(), "optimism", "-2");
  }

  @OnEveryEngine
  void aStoredResultIsReplacedOnlyOnRequest(Engine engine, @TempDir Path folder)
      throws IOException {
    Simulation stored = HOLD.out(folder.toString());
    Path file = folder.resolve("result.json");
    String first = Runs.on(engine, stored).digest();

    assertRefused(() -> Runs.on(engine, stored.seed(2)), folder.getFileName().toString());
    assertThat(Files.readString(file)).contains(first);

    String second = Runs.on(engine, stored.seed(2).overwrite(true)).digest();
    assertThat(Files.readString(file)).contains(second).doesNotContain(first);
  }

  private static void assertRefused(Runnable run, String... words) {
    assertThatThrownBy(run::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }
}
