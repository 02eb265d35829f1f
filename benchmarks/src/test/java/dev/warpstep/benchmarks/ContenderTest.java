package dev.warpstep.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContenderTest {
  private static Optional<List<String>> command(String contender, String workload) {
    return Contender.parse(contender, null)
        .program()
        .command(Workload.named(workload, 0.5, Map.of()), Path.of("out"));
  }

  @Test
  void anOutsideProgramGetsTheScaledParametersAndNoShell() {
    assertThat(
            command(
                "c=./phold --lps={lps}  {density} {remote} {lookahead} {mean} {end} {work} $HOME",
                "standard"))
        .contains(
            List.of("./phold", "--lps=1024", "16", "0.25", "0.1", "0.9", "1500", "0", "$HOME"));
  }

  @Test
  void aProgramIsLeftOutOfWhatItCannotRun() {
    assertThat(command("ssj", "queueing")).isEmpty();
    assertThat(command("c=./phold {lps}", "work")).isEmpty();
    assertThat(command("c=./phold {work}", "work")).isPresent();
    assertThat(command("sequential", "queueing")).isPresent();
  }

  @Test
  void theDefaultNamesNoEngineAndAReleaseHasItsOwnLauncher() {
    assertThat(command("default --balance off", "mm1").orElseThrow())
        .doesNotContain("--engine")
        .endsWith("--balance", "off");
    assertThat(
            Contender.parse("released sequential", Path.of("old/warpstep"))
                .program()
                .command(Workload.named("ising", 1, Map.of()), Path.of("out"))
                .orElseThrow())
        .startsWith("old/warpstep", "run", "ising")
        .endsWith("--engine", "sequential");
  }

  @Test
  void eachBusyPrefixAddsANeighbour() {
    Program async = new Program.Warpstep(Commands.launcher(), List.of("async", "--peers=2"));
    assertThat(Contender.parse("busy busy async --peers=2", null))
        .isEqualTo(new Contender("busy busy async --peers=2", async, 2));
    assertThat(Contender.parse("busy c=./phold", null).name()).isEqualTo("busy c");
  }

  @Test
  void ourOwnLoopsReadBackTheShapeThatTheyAreGiven() {
    PholdShape shape = new PholdShape(7, 3, 0.25, 0.1, 0.9, 12.5, 40);
    String[] arguments =
        Program.PholdOnly.ALL_PLACEHOLDERS.stream().map(shape::expand).toArray(String[]::new);
    assertThat(PholdShape.parse(arguments)).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource({"ssj heap, henriksen", "c=, names no program", "released sequential, --released"})
  void aBadContenderIsRefused(String contender, String message) {
    assertThatThrownBy(() -> Contender.parse(contender, null))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
