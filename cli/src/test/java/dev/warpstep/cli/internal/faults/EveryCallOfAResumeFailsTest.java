package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EveryCallOfAResumeFailsTest extends EveryCallFails {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesARunThatCanBeResumed(boolean lasting) throws IOException {
    Path old = stored("old", "run --engine sync --peers 2 --checkpoint-every 1000");
    Path extended = stored("extended", "run --engine sequential --end 60");

    failEachCall(
        old,
        lasting,
        uri -> Outcome.of("resume --end 60 --engine sync --peers 1", uri),
        (out, disturbed) -> {
          assertThat(runIn(out))
              .isIn(
                  disturbed.status() == 0
                      ? List.of(runIn(extended))
                      : List.of(runIn(old), runIn(extended)));
          Outcome.of("resume --end 60 --engine sequential", out).succeeded();
          assertThat(runIn(out)).isEqualTo(runIn(extended));
        });
  }
}
