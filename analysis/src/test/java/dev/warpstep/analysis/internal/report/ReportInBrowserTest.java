package dev.warpstep.analysis.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationGrid;
import dev.warpstep.analysis.Report;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Level;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.w3c.dom.Document;

@Tag("slow")
class ReportInBrowserTest {
  private static final String MODEL = "</script><img src=x>";
  private static final String LP = "=<img src=x>\"é";
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  @TempDir static Path path;
  private static ChromeDriver browser;

  /** Not before all, where a missing browser would hide the tests and the reason for skipping. */
  @BeforeEach
  void openReport() throws IOException {
    if (browser == null) {
      browser = Chromium.start(path);
      browser.manage().timeouts().implicitlyWait(PATIENCE);
      writeReport();
    }
    browser.get(path.resolve("report.html").toUri().toString());
  }

  @AfterEach
  void theConsoleIsEmptyAndNoNameBecameMarkup() {
    if (browser != null) {
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
      assertThat(browser.executeScript("return document.images.length")).isEqualTo(0L);
    }
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Time advance, Supersteps, Simulation time",
    "Load, Superstep, Peer",
    "Rollbacks and anti-messages, Progress (% of the run's supersteps), Rolled-back events per superstep",
    "Compute against wait, Seconds, Peer",
    "Busiest logical processes, Committed events, LP"
  })
  void eachChartIsDrawnWithNamedAxesAndHasATooltip(String heading, String x, String y) {
    WebElement section = section(heading);

    assertThat(section.findElement(By.tagName("svg")).getText().lines()).contains(x, y);
    assertThat(
            section.findElements(
                By.cssSelector("path[fill='#0072b2'], path[stroke='#0072b2'], linearGradient")))
        .isNotEmpty();
    assertThat(tooltip(section)).matches("(?s).*: [\\d,.]+");
  }

  @Test
  void namesStayTextInTooltips() {
    assertThat(tooltip(section("Time advance"))).contains("SYNC (" + MODEL + ", 3 peers): ");
    assertThat(tooltip(section("Busiest logical processes")))
        .isEqualTo("LP: " + LP + "\nCommitted events: 1,234");
  }

  @Test
  void aChartSavesAsWellFormedSvgInWhichNamesAreText() throws Exception {
    Path file = save("Busiest logical processes", "Save SVG", "busiest-logical-processes-1.svg");

    Document svg =
        DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder().parse(file.toFile());
    assertThat(svg.getDocumentElement().getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
    assertThat(svg.getDocumentElement().getTextContent()).contains(MODEL, LP, "bell\uFFFD");
    assertThat(svg.getElementsByTagName("img").getLength()).isZero();
  }

  @Test
  void chartsAndTablesSaveAsCsvInWhichNamesAreNoFormulas() throws Exception {
    Path bars = save("Busiest logical processes", "Save CSV", "busiest-logical-processes-1.csv");
    Path table = save("Metrics", "Save CSV", "metrics-1.csv");

    assertThat(Files.readAllLines(bars))
        .startsWith("\uFEFF\"LP\",\"Committed events\"")
        .contains("\"'=<img src=x>\"\"é\",1234");
    assertThat(Files.readAllLines(table)).endsWith("\"'@SUM(A1)\",-2.5,0.25");
  }

  @Test
  void aRunsOwnResultsAreDrawnWithTheirNamesAsText() {
    String out = path.resolve("own").toString();
    lamp().out(out).run();
    browser.get(Path.of(Report.of(out).write()).toUri().toString());

    assertThat(tooltip(section("Over time"))).contains("Time: ", LP + ".utilization: ");
    assertThat(tooltip(section("Distributions"))).contains(MODEL + ": ");
    assertThat(section("Stations").getText()).contains("The bottleneck is " + LP + ", with");
  }

  @Test
  void aGridAndItsSeriesAreCurvesInBands() {
    EstimationGrid grid =
        Estimation.of(lamp())
            .replications(5)
            .vary("mean", List.of(1, 2, 3))
            .vary("name", List.of(LP, MODEL))
            .out(path.resolve("grid").toString())
            .runGrid();
    browser.get(Path.of(grid.report().orElseThrow()).toUri().toString());

    By bands = By.cssSelector("path[fill-opacity='0.2']");
    assertThat(section("Sweep").findElement(By.tagName("svg")).findElements(bands)).hasSize(2);
    assertThat(section("Over time").findElement(By.tagName("svg")).findElements(bands)).hasSize(6);
    assertThat(tooltip(section("Sweep"))).contains("name=" + LP + ": ", " ± ");
  }

  /** A lamp that is off for 1 and then on for an exponential time. */
  private static Simulation lamp() {
    return Simulation.of(
            "lamp",
            setup -> {
              double mean = setup.parameter("mean", "of the time on").asDouble(1);
              setup.parameter("name", "unused").asText("");
              Level on = setup.statistics().utilization(LP + ".utilization");
              Tally spell = setup.statistics().tallyWithQuantiles(MODEL);
              EventType light = setup.eventType("light");
              EventType dark = setup.eventType("dark");
              LpKind lamp = setup.kind("lamp", 1);
              lamp.onStart(lp -> lp.send(0, 1, light));
              lamp.on(
                  light,
                  (lp, event) -> {
                    double time = lp.random().exponential(mean);
                    on.add(lp, 1);
                    spell.observe(lp, time);
                    lp.send(0, time, dark);
                  });
              lamp.on(
                  dark,
                  (lp, event) -> {
                    on.add(lp, -1);
                    lp.send(0, 1, light);
                  });
              return new Model() {};
            })
        .end(1000)
        .series(50);
  }

  private static void writeReport() throws IOException {
    Folder folder = Storage.folder(path.toString());
    new Sample(Engine.SYNC, 40)
        .model(MODEL)
        .peers(3)
        .metrics(Map.of("@SUM(A1)", new Metric(-2.5, 0.25, Map.of())))
        .busiestLps(
            new Result.LpLoad(0, "bell\u0007", 2000),
            new Result.LpLoad(1, "{a} {b|c}", 1500),
            new Result.LpLoad(2, "plain", 1300),
            new Result.LpLoad(3, LP, 1234))
        .storeIn(folder.folder("a"));
    new Sample(Engine.ASYNC, 40).storeIn(folder.folder("b"));
    RunReport.write(StoredRun.findIn(folder), folder, false);
  }

  private static WebElement section(String heading) {
    return browser.findElement(By.xpath("//section[h2='" + heading + "']"));
  }

  /** Points just under the middle of the section's first chart. */
  private static String tooltip(WebElement section) {
    WebElement chart = section.findElement(By.cssSelector("[role=img]"));
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", chart);
    new Actions(browser).moveToElement(chart, 10, 12).perform();
    return (String)
        browser.executeScript(
            "return arguments[0].innerText", chart.findElement(By.className("tooltip")));
  }

  private static Path save(String heading, String button, String name) throws InterruptedException {
    section(heading).findElement(By.xpath(".//button[.='" + button + "']")).click();
    Path file = path.resolve(name);
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (file.toFile().length() == 0 && System.nanoTime() < deadline) {
      Thread.sleep(50);
    }
    return file;
  }
}
