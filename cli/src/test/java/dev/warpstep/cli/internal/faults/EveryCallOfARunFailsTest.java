package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EveryCallOfARunFailsTest extends EveryCallFails {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesTheOldRunOrTheNew(boolean lasting) throws IOException {
    Path old = stored("old", "run --engine sequential --checkpoint-every 1000 --seed 1");
    Path fresh = stored("new", "run --engine sequential --seed 2");
    Path oldExtended = stored("old extended", "run --engine sequential --seed 1 --end 60");
    Path freshExtended = stored("new extended", "run --engine sequential --seed 2 --end 60");

    failEachCall(
        old,
        lasting,
        uri ->
            Outcome.of(
                "run --seed 2 --overwrite --checkpoint-every 1000 --engine sync --peers 2",
                relay.with("--out", uri)),
        (out, disturbed) -> {
          assertThat(runIn(out))
              .isIn(
                  disturbed.status() == 0
                      ? List.of(runIn(fresh))
                      : List.of(runIn(old), runIn(fresh)));
          Outcome resumed = Outcome.of("resume --end 60 --engine sequential", out);
          if (disturbed.err().contains("Checkpoints are left out") && resumed.status() != 0) {
            resumed.wasRefusedWith("no sound checkpoint");
          } else {
            resumed.succeeded();
            assertThat(runIn(out)).isIn(runIn(oldExtended), runIn(freshExtended));
          }
        });
  }
}
