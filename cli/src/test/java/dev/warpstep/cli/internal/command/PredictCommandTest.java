package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class PredictCommandTest {
  private static final String SMALL = "phold -p lps=16 --end 50 ";

  @Test
  void countsTheCyclesThatSyncThenTakes() throws IOException {
    JsonNode predicted = Outcome.of("predict " + SMALL + "--peers 4 --json").succeeded().json();

    JsonNode real = Outcome.of("run " + SMALL + "--peers 4 --engine sync --json").json();
    assertThat(predicted.at("/sync/supersteps")).isEqualTo(real.at("/supersteps/eventProcessing"));
    assertThat(predicted.at("/async/eventEfficiency").asDouble()).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void givesAListForSeveralPeerCounts() throws IOException {
    JsonNode list = Outcome.of("predict " + SMALL + "--peers 2,4096 --json").succeeded().json();

    assertThat(list).extracting(each -> each.get("peers").asInt()).containsExactly(2, 4096);
  }

  @Test
  void recommendsOneCoreWhereBarriersAreSlow() {
    assertThat(Outcome.of("predict " + SMALL + "--peers 2,8 --latency 1").succeeded().out())
        .contains("Use --engine sequential: one core is fastest");
  }

  @Test
  void refusesBadNumbers() {
    Outcome.of("predict phold --peers 2,0").wasRefusedWith("peers must be from 1");
    Outcome.of("predict phold --gap -1").wasRefusedWith("The gap must be 0 or more");
  }
}
