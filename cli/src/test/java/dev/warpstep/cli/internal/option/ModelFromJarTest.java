package dev.warpstep.cli.internal.option;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.ModelJar;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The model is compiled here, so that only its jar can supply it. */
class ModelFromJarTest {
  private static final String SOURCE =
      """
      package shop;
      import dev.warpstep.model.*;
      public class TokenRing implements Model {
        public record Token(long hops) {}
        private final RecordField<Token> token;
        private final String fault;
        private final Tally calls;
        public TokenRing(Setup setup) {
          fault = setup.parameter("fault", "what to get wrong").asText("none");
          token = setup.recordField("token", Token.class);
          calls = setup.statistics().tally("calls");
          setup.lps(4);
          setup.defaultEnd(10);
        }
        public void start(Lp lp) {
          lp.send(lp.id(), 1).with(token, new Token(0));
        }
        public void handle(Lp lp, Event event) {
          if (fault.equals("throw")) throw new IllegalStateException("the ring broke");
          calls.observe(lp, fault.equals("metric") ? Math.random() : 1);
          double delay = fault.equals("random") ? 1 + Math.random() : 1;
          lp.send((lp.id() + 1) % 4, delay).with(token, new Token(event.get(token).hops() + 1));
        }
      }
      """;

  @TempDir static Path folder;
  private static Path jar;

  @BeforeAll
  static void buildJar() throws IOException {
    jar = ModelJar.build(folder.resolve("my model.jar"), "TokenRing", SOURCE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--engine sequential", "--engine sync --peers 2", "--peers 2 --exchange hama"})
  void runsOnEveryEngine(String options) throws IOException {
    JsonNode result =
        Outcome.of("run shop.TokenRing --json " + options + " --jar", jar).succeeded().json();

    assertThat(result.get("model").asText()).isEqualTo("token-ring");
    assertThat(result.at("/events/committed").asInt()).isEqualTo(4 * 9);
  }

  @Test
  void runsAndResumesFromAFolderOfClasses(@TempDir Path out) throws IOException {
    Path classes = ModelJar.compile(folder, "TokenRing", SOURCE);
    Outcome.of("run TokenRing --end 5 --checkpoint-every 1000 --jar", classes, "--out", out)
        .succeeded();

    JsonNode result = Outcome.of("resume --end 10 --json", out).succeeded().json();

    assertThat(result.at("/events/committed").asInt()).isEqualTo(4 * 9);
  }

  @Test
  void itsParametersCanBeListedUnderItsSimpleName() {
    assertThat(Outcome.of("models TokenRing --jar", jar).succeeded().out())
        .contains("fault=none", "what to get wrong");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "shop.TokenRign, did you mean 'shop.TokenRing'?",
        "shop.TokenRing$Token, does not implement"
      })
  void aWrongClassIsNamed(String name, String words) {
    Outcome.of("run " + name + " --jar", jar).wasRefusedWith(words);
  }

  @Test
  void aFailingHandlerEndsTheRunWithItsCause() {
    Outcome outcome = Outcome.of("run shop.TokenRing -p fault=throw --peers 2 --jar", jar);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("the ring broke").hasLineCount(1);
  }

  @Test
  void verifyPointsAtTheLineThatCallsMathRandom() throws IOException {
    Outcome outcome = Outcome.of("verify shop.TokenRing -p fault=random --json --jar", jar);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err())
        .containsPattern("line \\d+ of TokenRing calls Math.random")
        .hasLineCount(1);
    assertThat(outcome.json().get("verified").asBoolean(true)).isFalse();
    assertThat(outcome.json().get("lp").asInt(-1)).isZero();
    assertThat(outcome.json().get("time").asDouble()).isEqualTo(1);
  }

  @Test
  void compareFailsWhenTheDigestsDiffer(@TempDir Path out) throws IOException {
    Outcome outcome =
        Outcome.of("compare shop.TokenRing -p fault=random --json --jar", jar, "--out", out);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.json().get("digestsEqual").asBoolean(true)).isFalse();
    assertThat(outcome.err()).contains("disagree");
  }

  @Test
  void compareFailsWhenOnlyAMetricDiffers(@TempDir Path out) throws IOException {
    Outcome outcome =
        Outcome.of("compare shop.TokenRing -p fault=metric --json --jar", jar, "--out", out);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.json().get("digestsEqual").asBoolean()).isTrue();
    assertThat(outcome.json().get("metricsEqual").asBoolean(true)).isFalse();
    assertThat(out.resolve("report.html")).content().contains("did not all give the same answer");
  }

  @Test
  void theModelsOfAJarAreListed() throws IOException {
    JsonNode models = Outcome.of("models --json --jar", jar).succeeded().json().get("models");

    assertThat(models)
        .extracting(model -> model.get("name").asText())
        .containsExactly("shop.TokenRing");
  }

  @Test
  void aClassThatTheJarLacksIsNamed(@TempDir Path home) throws IOException {
    Path classes = ModelJar.compile(home, "TokenRing", SOURCE);
    Files.delete(classes.resolve("shop/TokenRing$Token.class"));

    assertThat(Outcome.of("run TokenRing --jar", classes).err())
        .startsWith("The class shop.TokenRing$Token was not found");
  }
}
