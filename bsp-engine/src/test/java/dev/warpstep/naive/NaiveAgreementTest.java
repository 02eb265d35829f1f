package dev.warpstep.naive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.Adder;
import dev.warpstep.testmodels.CallCentre;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Hold;
import dev.warpstep.testmodels.Shape;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NaiveAgreementTest {
  private static final double NO_END = Double.POSITIVE_INFINITY;

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, 60);
  }

  @Test
  void agreesOnTheHoldModel() throws Exception {
    assertAgreement(Hold::new, 3, 5, 50);
  }

  @Test
  void agreesOnAQueueWithTimers() throws Exception {
    assertAgreement(CallCentre::new, 4, 20, 500);
  }

  @Test
  void agreesOnACircuitThatRunsOutOfEvents() throws Exception {
    assertAgreement(Adder::new, 5, 0, NO_END);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesOnEveryEventAndFinalStateOfAGeneratedModel(int seed) throws Exception {
    Shape shape = Shape.generate(seed);
    boolean withoutEnd = shape.hops() < 10 && seed % 4 == 0;
    double warmup = seed % 2 == 0 ? 0 : 2.5;

    assertAgreement(
        setup -> new GeneratedModel(setup, shape), seed, warmup, withoutEnd ? NO_END : 12);
  }

  private void assertAgreement(Function<Setup, Model> model, long seed, double warmup, double end)
      throws Exception {
    NaiveSimulator.Outcome expected = new NaiveSimulator(model, seed, warmup).runUntil(end);
    Simulation simulation =
        Simulation.of("model", model).engine(Engine.SEQUENTIAL).seed(seed).out(folder.toString());

    Result actual = (end == NO_END ? simulation : simulation.end(end)).warmup(warmup).run();

    for (var output : expected.outputs().entrySet()) {
      assertRows(folder.resolve("output/" + output.getKey() + ".csv"), output.getValue());
    }
    assertThat(actual.events().committed()).isEqualTo(expected.events());
    assertThat(actual.stopReason()).isEqualTo(expected.stopReason());
    assertThat(actual.time()).isEqualTo(expected.time());
    assertThat(actual.metrics().keySet()).containsExactlyElementsOf(expected.means().keySet());
    // The two add in different orders, so the last bits may differ.
    expected
        .means()
        .forEach(
            (name, mean) ->
                assertThat(actual.metrics().get(name).mean())
                    .as(name)
                    .isCloseTo(mean, within(1e-9)));
    expected
        .samples()
        .forEach((name, sample) -> assertQuantiles(actual.metrics().get(name), sample));
  }

  /** Definitions of a sample's quantile differ, but all lie between the same two neighbours. */
  private static void assertQuantiles(Metric metric, double[] sorted) {
    if (sorted.length == 0) {
      return;
    }
    assertThat(metric.quantiles()).containsOnlyKeys(0.5, 0.9, 0.95, 0.99);
    for (var quantile : metric.quantiles().entrySet()) {
      double rank = quantile.getKey() * (sorted.length - 1);
      double below = sorted[(int) Math.floor(rank)];
      double above = sorted[(int) Math.ceil(rank)];
      assertThat(quantile.getValue()).isBetween(0.99 * below - 1e-12, 1.01 * above + 1e-12);
    }
  }

  private static void assertRows(Path file, List<NaiveSetup.Row> expected) throws Exception {
    List<List<String>> lines = readCsv(file);
    for (int i = 0; i < Math.min(expected.size(), lines.size() - 1); i++) {
      List<Object> cells = cellsOf(expected.get(i));
      List<Object> written = new ArrayList<>();
      for (String text : lines.get(i + 1)) {
        boolean isDouble = cells.get(written.size()) instanceof Double;
        written.add(isDouble ? Double.valueOf(text) : text);
      }
      assertThat(written).as("row %d of %s", i + 1, file.getFileName()).isEqualTo(cells);
    }
    assertThat(lines).as("the header and the rows").hasSize(1 + expected.size());
  }

  private static List<List<String>> readCsv(Path file) throws IOException {
    try (MappingIterator<List<String>> lines =
        new CsvMapper()
            .readerForListOf(String.class)
            .with(CsvParser.Feature.WRAP_AS_ARRAY)
            .readValues(file.toFile())) {
      return lines.readAll();
    }
  }

  /** A double can be spelt in several ways, so it stays a number. All else becomes text. */
  private static List<Object> cellsOf(NaiveSetup.Row row) throws ReflectiveOperationException {
    List<Object> cells = new ArrayList<>(List.of(row.time(), String.valueOf(row.lp())));
    for (RecordComponent component : row.content().getClass().getRecordComponents()) {
      var accessor = component.getAccessor();
      accessor.setAccessible(true);
      Object value = accessor.invoke(row.content());
      cells.add(value instanceof Double ? value : value.toString());
    }
    return cells;
  }
}
