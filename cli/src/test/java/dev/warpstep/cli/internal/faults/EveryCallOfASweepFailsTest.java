package dev.warpstep.cli.internal.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EveryCallOfASweepFailsTest extends EveryCallFails {
  private static final String SWEEP = "estimate --peers 1 --replications 3 --sweep pace=1,2";

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesTheOldSweepOrTheNew(boolean lasting) throws IOException {
    Path old = stored("old", SWEEP + " --seed 1");
    Path fresh = stored("new", SWEEP + " --seed 2");

    failEachCall(
        old,
        lasting,
        uri -> Outcome.of(SWEEP + " --seed 2 --overwrite", relay.with("--out", uri)),
        (out, disturbed) -> {
          assertThat(sweepIn(out))
              .isIn(
                  disturbed.status() == 0
                      ? List.of(sweepIn(fresh))
                      : List.of(sweepIn(old), sweepIn(fresh)));
          Outcome resumed = Outcome.of("resume", out);
          if (resumed.status() == 0) {
            assertThat(sweepIn(out)).isEqualTo(sweepIn(fresh));
          } else {
            resumed.wasRefusedWith("cannot be resumed once it is complete");
          }
        });
  }

  private static List<Object> sweepIn(Path out) throws IOException {
    JsonNode result = Trees.resultIn(out);
    assertThat(out.resolve("report.html")).content().contains("seed " + result.get("seed"));
    return List.of(result.get("sweep"), Files.readString(out.resolve("estimate.csv")));
  }
}
