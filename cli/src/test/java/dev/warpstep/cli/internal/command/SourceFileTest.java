package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models as source files, with no build tool. */
class SourceFileTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("warpstep.root"), "examples/java");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"MachineShop.java, 55", "CacheNetwork.java, 50"})
  void anExampleIsShortAndKeepsTheContract(String file, int mostLines) throws IOException {
    assertThat(Files.readAllLines(EXAMPLES.resolve(file))).hasSizeLessThanOrEqualTo(mostLines);
    assertThat(Outcome.of("verify --events 3000", EXAMPLES.resolve(file)).succeeded().err())
        .isEmpty();
  }

  @Test
  void theMachineShopIsTheMachineRepairmanModel() throws IOException {
    JsonNode parts =
        Outcome.of("run --json --end 400000", EXAMPLES.resolve("MachineShop.java"))
            .succeeded()
            .json()
            .at("/metrics/parts");

    // Takacs's formula for 10 machines and a constant repair time gives the share of time spent
    // mending.
    double sum = 0;
    double term = 1;
    for (int down = 0; down < 10; down++) {
      sum += term;
      term *= (9.0 - down) / (down + 1) * Math.expm1((down + 1) * 0.1);
    }
    double mending = sum / (1 + sum);
    double working = mending / 30 * 300;
    assertThat(parts.get("mean").asDouble() / 400_000).isCloseTo(working / 10, withinPercentage(1));
  }

  @Test
  void aCompilerErrorLooksLikeJavacs() throws IOException {
    Path source =
        Files.writeString(folder.resolve("Broken.java"), "class Broken {\n  int x = y;\n}\n");

    Outcome outcome = Outcome.of("run", source);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err())
        .startsWith(source + ":2: error: cannot find symbol\n  int x = y;\n          ^")
        .endsWith("1 error\n");
  }

  @Test
  void aModelInAPackageFindsItsPartsAndResumesAfterAnEdit() throws IOException {
    Path sources = Files.createDirectories(folder.resolve("my/town"));
    Path part =
        Files.writeString(
            sources.resolve("Clock.java"),
            "package my.town; class Clock { Clock(dev.warpstep.model.LpKind kind) { kind.onStart(lp -> lp.send(0, 1)).on((lp, e) -> lp.send(0, 1)); } }");
    Path model =
        Files.writeString(
            sources.resolve("Town.java"),
            "package my.town; import dev.warpstep.model.*; public class Town implements Model { public Town(Setup setup) { new Clock(setup.kind(\"tower\", 1)); } }");
    Path out = folder.resolve("out");
    Outcome.of("run --end 5 --checkpoint-every 100 --out", out, model).succeeded();
    Files.writeString(part, Files.readString(part).replace("0, 1", "0, 2"));

    assertThat(
            Outcome.of("resume --end 11 --json", out)
                .succeeded()
                .json()
                .at("/events/committed")
                .asInt())
        .isEqualTo(10);
    Outcome.of("resume --end 20", out, "--jar", model).wasRefusedWith("the model's code");
  }

  @Test
  void aNewProjectRunsAndIsNeverWrittenOverAnother() throws IOException {
    Path project = folder.resolve("call-centre");

    Outcome.of("new", project).succeeded();

    assertThat(project.toFile().list())
        .containsExactlyInAnyOrder("CallCentre.java", "CallCentreTest.java", "build.sh");
    assertThat(Outcome.of("run --end 200", project.resolve("CallCentre.java")).succeeded().out())
        .contains("till.wait");
    Outcome.of("new", project).wasRefusedWith("exists already");
    Outcome.of("new", folder.resolve("3d")).wasRefusedWith("no name for a Java class");
  }
}
