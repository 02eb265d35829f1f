package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyCommandTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("warpstep.root"), "examples");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "phold",
        "closed-network",
        "ising",
        "self-initiating",
        "queueing/web-shop.yaml",
        "queueing/repair-shop.jsimg",
        "circuits/counter.bench",
        "petri/workshop.pnml"
      })
  void everyBuiltInModelPasses(String name) throws IOException {
    Object model = name.contains("/") ? EXAMPLES.resolve(name) : name;

    Outcome outcome = Outcome.of("verify --events 2000 --json", model).succeeded();

    assertThat(outcome.json().get("verified").asBoolean()).isTrue();
    assertThat(outcome.json().get("events").asLong()).isGreaterThanOrEqualTo(2000);
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  void theTextGivesTheDigestOfAPlainRun() throws IOException {
    String model = " phold -p lps=8 --end 20 --seed 5";
    String digest = Outcome.of("run --json" + model).succeeded().json().get("digest").asText();

    assertThat(Outcome.of("verify" + model).succeeded().out())
        .contains(digest, "before time 20", "rolled back", "round-robin");
  }

  @Test
  void noEventsAreRefused() {
    Outcome.of("verify phold --events 0").wasRefusedWith("1 or more");
  }
}
