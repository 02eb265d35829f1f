package dev.warpstep.models.internal.petri;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Result;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedDelaysTest {
  @TempDir Path folder;

  /** The timeout's clock is started first, so it wins every tie with the two steps. */
  @ParameterizedTest
  @CsvSource({"1, 7, 8", "0.1, 0.7, 0.8", "0.011, 0.023, 0.034"})
  void aTimeoutTiesWithTwoStepsAfterARandomStart(String first, String second, String timeout)
      throws IOException {
    Result result =
        new Sketch()
            .place("idle", 1)
            .step("ask", "<exponential rate='1'/>", "idle > open sent")
            .step("travel", fixed(first), "sent > there")
            .step("answer", fixed(second), "there open > idle")
            .step("expire", fixed(timeout), "open > late")
            .step("discard", "<immediate/>", "late there > idle")
            .simulation(folder)
            .end(5000)
            .run();

    assertThat(result.metric("ask.throughput").mean()).isGreaterThan(0.1);
    // A tie is lost only where the clock's step doubles between its two sums.
    assertThat(result.metric("answer.throughput").mean() * 5000).isLessThan(13);
  }

  private static String fixed(String delay) {
    return "<deterministic delay='" + delay + "'/>";
  }
}
