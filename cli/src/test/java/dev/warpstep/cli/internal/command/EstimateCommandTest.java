package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateCommandTest {
  private static final String SMALL =
      "estimate closed-network -p lps=4 --end 200 --replications 8 --peers 2";

  @TempDir Path folder;

  @Test
  void aNetworkFilesEstimateMeetsTheoryAtThePrecisionAsked() throws IOException {
    Path network = Path.of(System.getProperty("warpstep.root"), "examples/queueing/mm1.yaml");

    JsonNode result =
        Outcome.of(
                "estimate --method replications --end 5000 --warmup auto --precision 3% --metric server.population --json",
                network)
            .succeeded()
            .json();

    double mean = result.at("/metrics/server.population/mean").asDouble();
    assertThat(result.get("formatVersion").asInt()).isEqualTo(1);
    assertThat(mean).isCloseTo(4, withinPercentage(6));
    assertThat(result.at("/metrics/server.population/halfWidth").asDouble())
        .isPositive()
        .isLessThanOrEqualTo(0.03 * mean);
  }

  /** The response times are Pollaczek and Khinchine's. */
  @Test
  void aJmtFilesWhatIfAnalysisIsSweptToItsOwnPrecision() throws IOException {
    String analysis =
        """
        <measure name='Stay' referenceNode='Mechanic' type='Residence Time' precision='0.04' alpha='0.05'/></sim>
        <jmodel><parametric classPath='ArrivalRateParametricAnalysis' enabled='true'>
        <field name='Steps' value='2'/><field name='To' value='50'/></parametric></jmodel>
        """;
    String shop =
        Files.readString(
            Path.of(System.getProperty("warpstep.root"), "examples/queueing/repair-shop.jsimg"));
    Path file = Files.writeString(folder.resolve("shop.jsimg"), shop.replace("</sim>", analysis));

    Outcome.of("estimate --end 2000 --precision model", file, "--out", folder.resolve("sweep"))
        .succeeded();

    List<String[]> stays =
        Files.readAllLines(folder.resolve("sweep/estimate.csv")).stream()
            .filter(row -> row.contains("Stay"))
            .map(row -> row.split(","))
            .toList();
    assertThat(stays).map(row -> row[2]).containsExactly("100", "50");
    assertThat(Double.parseDouble(stays.get(0)[4])).isCloseTo(1.625, withinPercentage(4));
    assertThat(Double.parseDouble(stays.get(1)[4])).isCloseTo(1 + 0.625 / 3, withinPercentage(4));
  }

  @Test
  void aSweepStoresATidyTableAndAChart() throws IOException {
    Outcome outcome =
        Outcome.of(SMALL + " --sweep density=1,2 --metric system.throughput --out", folder);

    assertThat(outcome.succeeded().out()).contains("density=2", "+/-", "8 independent");
    List<String> rows = Files.readAllLines(folder.resolve("estimate.csv"));
    assertThat(rows).hasSize(1 + 2 * 3);
    assertThat(rows.get(6)).startsWith("1,\"density\",2,\"system.");
    assertThat(folder.resolve("report.html")).content().contains("throughput against density");
    assertThat(folder.resolve("result.json")).content().contains("\"value\": \"2\"");
  }

  @Test
  void storedEstimatesAreReplacedOnlyOnRequest() throws IOException {
    Outcome.of(SMALL + " --out", folder).succeeded();
    String first = Files.readString(folder.resolve("estimate.csv"));

    Outcome.of(SMALL + " --seed 2 --out", folder).wasRefusedWith("--overwrite");
    assertThat(folder.resolve("estimate.csv")).content().isEqualTo(first);

    Outcome.of(SMALL + " --seed 2 --overwrite --out", folder).succeeded();
    assertThat(folder.resolve("estimate.csv")).content().isNotEqualTo(first);
  }

  @Test
  void theStoredResultIsWhatJsonPrints() throws IOException {
    ObjectNode printed =
        (ObjectNode) Outcome.of(SMALL + " --json --out", folder).succeeded().json();

    assertThat(printed.get("kind").asText()).isEqualTo("estimate");
    assertThat(new ObjectMapper().readTree(folder.resolve("result.json").toFile()))
        .isEqualTo(printed.without("report"));
  }

  @Test
  void anEstimateAndARunReplaceEachOtherWholeAndOnlyOnRequest() throws IOException {
    String run = "run phold -p lps=4 --end 2 --checkpoint-every 60";
    Files.createFile(folder.resolve("notes.txt"));
    Outcome.of(run + " --out", folder).succeeded();

    Outcome.of(SMALL + " --out", folder).wasRefusedWith("already holds a run");
    Outcome.of(SMALL + " --metric none --overwrite --out", folder).wasRefusedWith("'none'");
    assertThat(folder.resolve("checkpoints")).isNotEmptyDirectory();
    Outcome.of(SMALL + " --overwrite --out", folder).succeeded();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "result.json", "estimate.csv", "replications.csv", "report.html", "notes.txt");

    Outcome.of(run + " --out", folder).wasRefusedWith("already holds an estimate");
    Outcome.of(run + " --overwrite --out", folder).succeeded();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "run.json", "result.json", "report.html", "trace", "checkpoints", "notes.txt");
  }

  @Test
  void overwritingSparesTheFilesOfAnotherProgram() throws IOException {
    Path thesis = Files.createDirectory(folder.resolve("output")).resolve("thesis.pdf");
    Files.createFile(thesis);
    Files.writeString(folder.resolve("run.json"), "{}");

    Outcome.of(SMALL + " --overwrite --out", folder).succeeded();

    assertThat(thesis).exists();
    assertThat(folder.resolve("run.json")).hasContent("{}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method replicatoins | did you mean 'replications'",
        "--precision 1% | needs the name of a metric",
        "--precision 5 --metric system.throughput | between 0 and 1",
        "--metric system.thruput | did you mean 'system.throughput'",
        "--set speed=9 | Unknown option of the method 'speed'",
        "--set max-replications=1.5 | whole number",
        "--sweep density | needs NAME=VALUE",
        "--sweep density=1,,2 | empty value",
        "--sweep density=1,1 | more than once",
        "--sweep density=1,x | must be a number",
        "--sweep lps=1,2 | Both -p and --sweep",
        "--warmup 200 | before the end time",
        "--warmup auto --method polling | is for the method"
      })
  void badInputIsNamedAndStoresNothing(String options, String complaint) {
    Outcome.of(SMALL + " " + options + " --out", folder).wasRefusedWith(complaint);
    assertThat(folder).isEmptyDirectory();
  }
}
