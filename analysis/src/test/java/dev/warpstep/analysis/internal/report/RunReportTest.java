package dev.warpstep.analysis.internal.report;

import static dev.warpstep.Engine.ASYNC;
import static dev.warpstep.Engine.SEQUENTIAL;
import static dev.warpstep.Engine.SYNC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.models.Phold;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunReportTest {
  @TempDir Path path;
  private int stored;

  @Test
  void opensWithTheFindingAndPutsTheRunsSideBySide() throws IOException {
    store(new Sample(SYNC, 6000).seconds(2));
    store(new Sample(ASYNC, 1500).seconds(0.5));

    Document page = report();

    assertThat(page.select("section:first-of-type p").eachText())
        .containsExactly(
            "SYNC and ASYNC gave the same answer: 9,000 committed events, with the digest abc.",
            "ASYNC took 1,500 supersteps, and SYNC took 6,000 supersteps (3,000 of them for"
                + " min-reduction): 4 times as many. ASYNC finished soonest, in 0.5 s against 2 s"
                + " for SYNC.",
            "In SYNC, peers waited for 75.0% of their time and rolled back 50.0% of the events they processed.",
            "In ASYNC, peers waited for 75.0% of their time and rolled back 50.0% of the events they processed.");
    assertThat(row(page, "Measure")).containsExactly("SYNC", "ASYNC");
    assertThat(row(page, "Event-processing supersteps")).containsExactly("3,000", "1,500");
    assertThat(row(page, "Min-reduction supersteps")).containsExactly("3,000", "0");
    assertThat(row(page, "Event efficiency")).containsExactly("62.5%", "62.5%");
    assertThat(row(page, "Commit efficiency")).containsExactly("90.0%", "90.0%");
    assertThat(row(page, "Wall time, simulating")).containsExactly("2 s", "0.5 s");
  }

  @Test
  void aLongRunsLineIsShortAndLiesOnItsTrueCourse() throws IOException {
    store(new Sample(SYNC, 1_000_001));

    JsonNode points = chart(report()).at("/series/0/points");

    assertThat(points.size()).isBetween(500, 1002);
    assertThat(points)
        .allSatisfy(p -> assertThat(p.get(1).asDouble()).isEqualTo(p.get(0).asLong() / 8.0));
    assertThat(points.get(points.size() - 1).get(0).asLong()).isEqualTo(1_000_001);
    assertThat(Files.size(path.resolve("report.html"))).isLessThan(1_200_000);
  }

  @Test
  void warnsWhenTheSameSettingsGaveDifferentDigests() throws IOException {
    store(new Sample(SYNC, 10));
    store(new Sample(ASYNC, 10).digest("def"));

    Document page = report();

    assertThat(page.select(".warning").text()).contains("their digests differ");
    assertThat(page.select(".finding").text())
        .doesNotContain("same answer")
        .contains("about equal");
  }

  @Test
  void aResumedRunIsNamedAndNotRanked() throws IOException {
    Simulation simulation = Simulation.of(Phold.class).parameter("lps", 8).peers(2).end(20);
    Simulation resumed = simulation.out(path.resolve("resumed").toString());
    simulation.engine(SYNC).out(path.resolve("plain").toString()).run();
    resumed.engine(SYNC).end(10).checkpointEvery(60).run();
    resumed.resume();

    Document page = report();

    assertThat(page.select(".warning").text()).contains("was resumed").doesNotContain("fewer than");
    assertThat(page.select(".finding").text()).contains("same answer").doesNotContain(" took ");
  }

  @Test
  void doesNotCompareRunsWithDifferentSeeds() throws IOException {
    store(new Sample(ASYNC, 10));
    store(new Sample(ASYNC, 20).seed(2).digest("def"));

    Document page = report();

    assertThat(page.select(".warning")).isEmpty();
    assertThat(page.select(".finding").eachText())
        .startsWith(
            "ASYNC (seed 1) committed 9,000 events in 1 s, on 1 peer and in 10 supersteps.",
            "ASYNC (seed 2) committed 9,000 events in 1 s, on 1 peer and in 20 supersteps.");
  }

  @Test
  void doesNotCompareAnInterruptedRun() throws IOException {
    store(new Sample(SYNC, 10));
    store(new Sample(ASYNC, 5).digest("def").stopReason(StopReason.INTERRUPTED));

    assertThat(report().select(".warning").eachText())
        .singleElement()
        .asString()
        .startsWith("ASYNC: The run was interrupted");
  }

  @Test
  void aCrashedRunShowsWhatIsThereAndSaysSo() throws IOException {
    store(new Sample(ASYNC, 10));
    Files.delete(path.resolve("run0/result.json"));
    Path trace = path.resolve("run0/trace/peer-00000.csv");
    String whole = Files.readString(trace);
    Files.writeString(trace, whole.substring(0, whole.length() - 9));

    Document page = report();

    assertThat(page.select(".warning").text()).contains("has no result", "cut-off line");
    assertThat(row(page, "Supersteps traced, without a result")).containsExactly("9");
    assertThat(chart(page).at("/series/0/points")).hasSize(10);
    assertThat(page.select(".finding").text()).startsWith("In the traced part of ASYNC");
  }

  @Test
  void sequentialRunsHaveNoSuperstepsAndEqualRunsAreNumbered() throws IOException {
    store(new Sample(SEQUENTIAL, 0));
    store(new Sample(SEQUENTIAL, 0));

    Document page = report();

    assertThat(row(page, "Measure")).containsExactly("SEQUENTIAL #1", "SEQUENTIAL #2");
    assertThat(page.select("[data-chart], .warning, th:contains(superstep)")).isEmpty();
  }

  @Test
  void usersTextStaysTextAndThePageRefersToNoOtherFile() throws IOException {
    String name = "a</title></script><img src=x> & \"50%s\" 'é'";
    store(new Sample(ASYNC, 3).model(name));
    store(new Sample(ASYNC, 3));

    Document page = report();

    assertThat(page.title()).contains(name);
    assertThat(row(page, "Model")).containsExactly(name, "phold");
    assertThat(chart(page).at("/series/0/name").asText()).isEqualTo("ASYNC (" + name + ")");
    assertThat(page.select("img, [src], [href]")).isEmpty();
    assertThat(page.select("script")).hasSize(2);
  }

  @Test
  void replacesAReportOnlyWhenAsked() throws IOException {
    store(new Sample(ASYNC, 3));
    Path earlier = Files.writeString(path.resolve("report.html"), "earlier");

    assertThatThrownBy(this::report)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--overwrite");
    assertThat(earlier).hasContent("earlier");

    RunReport.write(StoredRun.findIn(folder()), folder(), true);
    assertThat(earlier).content().startsWith("<!DOCTYPE html>");
  }

  @Test
  void theLoadMapOfManyPeersAndFoldedSuperstepsIsBoundedAndShowsEachGroupsBusiest()
      throws IOException {
    store(new Sample(SYNC, 301).peers(1024));

    Document page = report();

    List<String> load = csv(page, "Load");
    assertThat(load).hasSize(1 + 76);
    assertThat(load.get(0)).endsWith("\"Peer 992 to 1,023\"");
    assertThat(load.subList(1, 77)).allMatch(line -> line.matches("\".*\",35,67,(\\d+,){29}1027"));
    assertThat(csv(page, "Rollbacks").subList(1, 77)).allMatch(line -> line.endsWith(",2048,"));
    assertThat(csv(page, "Compute")).hasSize(1 + 32).contains("\"0 to 31\",0.301,0.903");
  }

  @Test
  void whatACrashLostIsBlankAndNotZero() throws IOException {
    store(new Sample(ASYNC, 3).peers(3));
    Files.delete(path.resolve("run0/result.json"));
    Files.delete(path.resolve("run0/trace/peer-00002.csv"));
    Path trace = path.resolve("run0/trace/peer-00001.csv");
    Files.write(trace, Files.readAllLines(trace).subList(0, 3));

    Document page = report();

    assertThat(csv(page, "Load")).endsWith("\"0\",4,5,", "\"1\",4,5,", "\"2\",4,,");
    assertThat(csv(page, "Compute")).endsWith("\"1\",0.002,0.006", "\"2\",,");
  }

  @Test
  void manyMetricsAreShownOnceAndInPartWithTheWayToTheRest() throws IOException {
    Map<String, Metric> metrics = new LinkedHashMap<>();
    for (int i = 0; i < 1100; i++) {
      metrics.put("m" + i, new Metric(-1.23456789, Double.NaN, Map.of(0.5, 2.0)));
    }
    store(new Sample(SYNC, 2).metrics(metrics));
    store(new Sample(ASYNC, 2).metrics(metrics));

    Document page = report();

    assertThat(row(page, "m99")).containsExactly("-1.23457", "–", "2");
    assertThat(csv(page, "Metrics")).hasSize(101).endsWith("\"m99\",-1.23456789,");
    assertThat(page.select("section:has(h2:contains(Metrics)) .note").text())
        .contains("SYNC and ASYNC", "first 100 of 1,100", "other 1,000", "run0/result.json");
    assertThat(csv(page, "Figures")).contains("\"Committed events\",9000,9000");
  }

  @Test
  void namesTheRunsThatASectionHasNoRoomFor() throws IOException {
    for (int seed = 1; seed <= 9; seed++) {
      store(new Sample(ASYNC, 2).seed(seed));
    }

    Document page = report();

    assertThat(page.select("[data-heat-map]")).hasSize(8);
    assertThat(page.select(".note").text()).contains("leaves out ASYNC (seed 9).");
  }

  private static List<String> csv(Document page, String heading) {
    return page.select("section:has(h2:matches(^" + heading + ")) [data-csv]")
        .attr("data-csv")
        .lines()
        .toList();
  }

  private void store(Sample sample) throws IOException {
    sample.storeIn(folder().folder("run" + stored++));
  }

  private Document report() throws IOException {
    RunReport.write(StoredRun.findIn(folder()), folder(), false);
    return Jsoup.parse(path.resolve("report.html"));
  }

  private Folder folder() {
    return Storage.folder(path.toString());
  }

  private static List<String> row(Document page, String heading) {
    return page.select("tr > th:first-child").stream()
        .filter(cell -> cell.text().equals(heading))
        .flatMap(cell -> cell.nextElementSiblings().stream())
        .map(Element::text)
        .toList();
  }

  private static JsonNode chart(Document page) throws IOException {
    return new ObjectMapper().readTree(page.select("[data-chart]").attr("data-chart"));
  }
}
