package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands make of the code of a user's model. */
class ModelCodeTest {
  private static final String KIOSK =
      """
      import dev.warpstep.model.*;
      import java.util.*;
      public class Kiosk implements Model {
        public Kiosk(Setup setup) {
          setup.defaultEnd(100);
          LpKind kiosk = setup.kind("kiosk", 2);
          Queue<Double> arrivals = new LinkedList<>();
          Resource window = new Resource(kiosk, "window", 1).onDone((lp, job) -> arrivals.remove());
          kiosk.onStart(lp -> lp.send(lp.id(), 1)).on((lp, event) -> {
            arrivals.offer(lp.now());
            window.request(lp, 0, 0.5);
            lp.send(lp.id(), 1);
          });
        }
      }
      """;

  private static final String FERRY =
      """
      package port;
      import dev.warpstep.model.*;
      public class Ferry implements Model {
        public Ferry(Setup setup) {
          boolean fails = setup.parameter("pier", "").asInt(1) == 2;
          java.io.File storm = new java.io.File(setup.parameter("storm", "").asText(""));
          Tally trips = setup.statistics().tally("trip");
          setup.kind("ferry", 1).onStart(lp -> {
            if (fails && storm.exists()) throw new IllegalStateException("a storm");
            trips.observe(lp, lp.random().exponential(Sea.width()));
          });
        }
        public static void main(String[] arguments) { System.out.println(Poster.width()); }
      }
      class Sea { static int width() { return 3; } }
      class Poster { static int width() { return 7; } }
      """;

  @TempDir static Path sources;
  private static Path kiosk;

  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    kiosk = ModelJar.compile(sources, "Kiosk", KIOSK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "compare", "predict", "verify"})
  void aQueueOutsideTheEngineFailsEveryCommand(String command) {
    Outcome outcome = Outcome.of(command + " Kiosk --jar", kiosk);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("the Queue that a lambda in Kiosk captures", "line 10");
  }

  @Test
  void anEstimateOfASourceFileNamesTheCapturedVariable() throws IOException {
    Outcome outcome =
        Outcome.of("estimate", Files.writeString(folder.resolve("Kiosk.java"), KIOSK));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains("the captured variable 'arrivals'", "with doubleQueue in");
  }

  @Test
  void anEstimateGoesOnOnlyWithTheClassesThatItsModelReaches() throws IOException {
    Path storm = Files.createFile(folder.resolve("storm"));
    Path out = folder.resolve("out");
    String estimate = "estimate Ferry --end 1 --replications 4 --sweep pier=1,2 -p";
    Outcome first = Outcome.of(estimate, "storm=" + storm, "--out", out, "--jar", ferry(FERRY));
    assertThat(first.err()).contains("a storm");
    Files.delete(storm);

    Outcome.of("resume", out, "--jar", ferry(FERRY.replace("return 3", "return 4")))
        .wasRefusedWith("has changed since the estimate began, in port.Sea.");
    Outcome resumed =
        Outcome.of("resume", out, "--jar", ferry(FERRY.replace("return 7", "return 8")));

    assertThat(resumed.succeeded().err()).doesNotContain("could not be used");
  }

  @Test
  void theJournalOfAReleaseThatWentByThePackageIsUsed() throws IOException {
    Path estimate = Fixtures.copy(Fixtures.VERSION_2.resolve("unfinished-clinic"), folder);

    Outcome resumed =
        Outcome.of("resume", estimate, "--jar", Fixtures.VERSION_2.resolve("models/clinic.jar"));

    assertThat(resumed.succeeded().err()).doesNotContain("could not be used");
    assertThat(begun(estimate))
        .hasSize(8)
        .isEqualTo(begun(Fixtures.VERSION_2.resolve("undisturbed/clinic-estimate")));
  }

  private static List<String> begun(Path estimate) throws IOException {
    return Files.readAllLines(estimate.resolve("replications.csv")).stream()
        .filter(row -> row.contains("begun"))
        .toList();
  }

  private Path ferry(String source) throws IOException {
    return ModelJar.compile(folder, "Ferry", source);
  }
}
