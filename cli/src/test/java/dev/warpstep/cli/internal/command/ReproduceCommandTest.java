package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Conclusion;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.Study;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReproduceCommandTest {
  @TempDir Path folder;

  @Test
  void runsMarinByDefaultAndPrintsEachClaim() {
    Outcome outcome = withSmallStudy("--seed", "4").succeeded();

    assertThat(outcome.out()).containsPattern("not confirmed +The seed is 1\\s+measured: 4\\s");
    assertThat(outcome.out()).contains("Report: " + folder.resolve("report.html"));
    assertThat(outcome.err()).isEqualToIgnoringNewLines("trial: 1 of 1 runs");
  }

  @Test
  void printsOneJsonDocument() throws IOException {
    var document = withSmallStudy("--json", "--full").succeeded().json();

    assertThat(document.get("formatVersion").asInt()).isEqualTo(1);
    assertThat(document.get("full").asBoolean()).isTrue();
    assertThat(document.at("/claims/0/verdict").asText()).isEqualTo("confirmed");
    assertThat(Path.of(document.get("report").asText())).exists();
  }

  @Test
  void allWritesAnIndexThatLinksEachStudy() throws IOException {
    Outcome outcome = withSmallStudy("all", "--json").succeeded();

    var study = outcome.json().at("/studies/0");
    assertThat(study.at("/conclusion/verdict").asText()).isEqualTo("confirmed");
    assertThat(study.at("/verdicts/confirmed").asInt()).isOne();
    assertThat(folder.resolve(study.get("report").asText())).exists();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("seeds matter. It stands.", "<a href=\"marin/report.html\">");
    assertThat(withSmallStudy("all").err()).contains("--overwrite").doesNotContain("trial");
  }

  @Test
  void refusesBadInputBeforeAnyWork() throws IOException {
    Path report = Files.writeString(folder.resolve("report.html"), "mine");

    Outcome.of("reproduce marvin").wasRefusedWith("Unknown study 'marvin'; did you mean 'marin'?");
    Outcome.of("reproduce --seed x").wasRefusedWith("--seed");
    Outcome.of("reproduce --out", folder).wasRefusedWith("already holds a report");
    Outcome.of("reproduce --out", report.resolve("below")).wasRefusedWith("Cannot write");
    assertThat(report).hasContent("mine");
  }

  private Outcome withSmallStudy(String... options) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new CommandLine(new ReproduceCommand(List.of(new SeedStudy())))
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(
                Stream.concat(Stream.of("--out", folder.toString()), Stream.of(options))
                    .toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  private static final class SeedStudy implements Study {
    @Override
    public String name() {
      return "marin";
    }

    @Override
    public Reproduction run(ExperimentRunner runner) {
      double seed =
          runner.inTurn("trial", List.of(runner), (given, own) -> (double) given.seed()).get(0);
      Claim claim = new Claim("seed", "The seed is 1", Evidence.value(MeanEstimate.exact(seed), 1));
      return new Reproduction(
          "Seeds", new Conclusion("seeds matter", "seed"), List.of(claim), List.of(), List.of());
    }
  }
}
