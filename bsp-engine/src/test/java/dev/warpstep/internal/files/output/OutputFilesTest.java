package dev.warpstep.internal.files.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.model.declaration.OutputSpec;
import dev.warpstep.internal.model.record.RecordCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFilesTest {
  private enum Gate {
    OPEN
  }

  private record Job(int id) {}

  private record Note(String text) {}

  private record Timed(double time) {}

  private record Reals(double d, float f, List<Double> list) {}

  private record Mixed(
      Long none, long big, boolean flag, char sign, Gate gate, Job job, List<String> tags) {}

  private record Row(int output, double time, int lp, Job job) {}

  private static final List<OutputSpec> JOBS = List.of(spec("jobs", Job.class));

  @TempDir private Path directory;
  private Folder folder;

  @BeforeEach
  void openFolder() {
    folder = Storage.folder(directory.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7, 16})
  void rowsAreInOrderOfTimeThenLpThenWritingForAnyPeers(int peers) throws IOException {
    List<OutputSpec> outputs = List.of(spec("a", Job.class), spec("b", Job.class));
    SplittableRandom random = new SplittableRandom(1);
    List<Row> rows = new ArrayList<>();
    for (int id = 2000; id > 0; id--) {
      rows.add(new Row(random.nextInt(2), random.nextInt(40), random.nextInt(12), new Job(id)));
    }
    rows.sort(Comparator.comparingDouble(Row::time).thenComparingInt(Row::lp));
    for (int peer = 0; peer < peers; peer++) {
      writeInWindows(rows, outputs, peer, peers);
    }
    merge(outputs, List.of(new Segment("only", peers)));

    for (int output : new int[] {0, 1}) {
      assertThat(read(outputs.get(output).name()))
          .isEqualTo(
              rows.stream()
                  .filter(row -> row.output() == output)
                  .map(row -> row.time() + "," + row.lp() + "," + row.job().id() + "\n")
                  .collect(Collectors.joining("", "time,lp,id\n", "")));
    }
    assertThat(folder.folder("output").list()).containsExactly("a.csv", "b.csv");
  }

  @Test
  void segmentsThatShareATimeAreMergedByLpAndThenByAge() throws IOException {
    double[][] timesAndLps = {{0, 0, 0, 1}, {}, {0, 0, 0, 1, 2, 1}, {2, 0, 3, 0}};
    List<Segment> segments = new ArrayList<>();
    for (double[] rows : timesAndLps) {
      Segment segment = new Segment("s" + segments.size(), 1);
      try (OutputSink sink = OutputFiles.sink(folder, JOBS, segment, 0)) {
        for (int i = 0; i < rows.length; i += 2) {
          sink.accept(0, rows[i], (int) rows[i + 1], new Job(segments.size()));
        }
      }
      segments.add(segment);
    }

    merge(JOBS, segments);

    assertThat(read("jobs").lines().skip(1))
        .containsExactly(
            "0.0,0,0", "0.0,0,2", "0.0,1,0", "0.0,1,2", "2.0,0,3", "2.0,1,2", "3.0,0,3");
  }

  @Test
  void writesEveryKindOfComponent() throws IOException {
    Mixed row = new Mixed(null, Long.MIN_VALUE, true, '=', Gate.OPEN, new Job(-3), List.of("x"));
    assertThat(fileOf(row))
        .isEqualTo(
            """
            time,lp,none,big,flag,sign,gate,job,tags
            1.5,4,,-9223372036854775808,true,"'=","OPEN","{""id"":-3}","[""x""]"
            """);
  }

  @Test
  void doublesHaveTheirShortestFormOnEveryJdk() throws IOException {
    // JDK 17 prints 1.9999999999999998E23 and 1.17549435E-38.
    assertThat(fileOf(new Reals(-2e23, Float.MIN_NORMAL, List.of(2e23))))
        .endsWith("\n1.5,4,-2.0E23,1.1754944E-38,\"[2.0E23]\"\n");
  }

  @Test
  void textStaysTextInOneCell() throws IOException {
    assertThat(fileOf(new Note("=1,\"é\";\n😀"))).endsWith("\n1.5,4,\"'=1,\"\"é\"\";\n😀\"\n");
  }

  @Test
  void nullInTheLastCellDiffersFromEmptyText() throws IOException {
    assertThat(fileOf(new Note(null))).endsWith("\n1.5,4,\n");
    assertThat(fileOf(new Note(""))).endsWith("\n1.5,4,\"\"\n");
  }

  @Test
  void longTextIsWhole() throws IOException {
    String text = "é".repeat(100_000);
    assertThat(fileOf(new Note(text))).endsWith("\n1.5,4,\"" + text + "\"\n");
  }

  @Test
  void flushedRowsLeaveMemoryBeforeTheSinkCloses() throws IOException {
    try (OutputSink sink = OutputFiles.sink(folder, JOBS, new Segment("only", 1), 0)) {
      for (int time = 0; time < 50_000; time++) {
        sink.accept(0, time, 0, new Job(time));
        sink.flushBefore(time);
      }
      assertThat(Files.size(part())).isGreaterThan(500_000);
    }
  }

  @Test
  void rowThatBreaksThePromiseOfAFlushIsNotMisfiled() throws IOException {
    OutputSink sink = OutputFiles.sink(folder, JOBS, new Segment("only", 1), 0);
    sink.accept(0, 2, 0, new Job(1));
    sink.flushBefore(3);
    sink.accept(0, 1, 1, new Job(2));
    assertThatThrownBy(sink::close).hasMessageContaining("LP 1 at time 1.0");
  }

  @Test
  void outputWithoutRowsHasItsHeader() throws IOException {
    OutputFiles.sink(folder, JOBS, new Segment("only", 1), 0).close();
    merge(JOBS, List.of(new Segment("only", 1)));
    assertThat(read("jobs")).isEqualTo("time,lp,id\n");
  }

  @Test
  void modelWithoutOutputsLeavesNoFiles() throws IOException {
    OutputFiles.sink(folder, List.of(), new Segment("only", 1), 0).close();
    merge(List.of(), List.of(new Segment("only", 1)));
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void partCutShortAnywhereIsRefusedAndKept() throws IOException {
    write(JOBS, new Job(1));
    byte[] whole = Files.readAllBytes(part());
    for (int length = 0; length < whole.length; length++) {
      Files.write(part(), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> merge(JOBS, List.of(new Segment("only", 1))))
          .hasMessageEndingWith("jobs.0.part is incomplete or damaged");
      assertThat(part()).exists();
      assertThat(directory.resolve("output/jobs.csv")).doesNotExist();
    }
  }

  @Test
  void partWithAnyByteChangedIsRefused() throws IOException {
    write(JOBS, new Job(1));
    byte[] whole = Files.readAllBytes(part());
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 1;
      Files.write(part(), changed);
      assertThatThrownBy(() -> merge(JOBS, List.of(new Segment("only", 1))))
          .hasMessageEndingWith("jobs.0.part is incomplete or damaged");
    }
  }

  @Test
  void partOfANewerVersionIsRefused() throws IOException {
    write(JOBS, new Job(1));
    Files.writeString(part(), "WARPOUT\2");
    assertThatThrownBy(() -> merge(JOBS, List.of(new Segment("only", 1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("jobs.0.part", "format version 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "..", "../up", "a/b", "a\\b", "c:d", ".hidden", "a\n", "NUL", "com1.x"})
  void refusesNamesThatAreUnsafeAsFileNames(String name) {
    assertThatThrownBy(() -> spec(name, Job.class))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("The output '" + name + "' needs");
  }

  @Test
  void refusesNamesThatWouldShareAFileOnSomeSystems() {
    List<OutputSpec> outputs = List.of(spec("jobs", Job.class), spec("Jobs", Job.class));
    assertThatThrownBy(() -> OutputSpec.requireOwnFiles(outputs))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("'Jobs'", "letter case");
  }

  @Test
  void refusesAComponentThatWouldDoubleAColumn() {
    assertThatThrownBy(() -> spec("jobs", Timed.class))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("column 'time'");
  }

  /** Hands over a peer's rows five units of time at once, with the highest LP's first. */
  private void writeInWindows(List<Row> rows, List<OutputSpec> outputs, int peer, int peers)
      throws IOException {
    Map<Integer, List<Row>> windows =
        rows.stream()
            .filter(row -> row.lp() % peers == peer)
            .sorted(Comparator.comparingInt(Row::lp).reversed())
            .collect(
                Collectors.groupingBy(
                    row -> (int) row.time() / 5, TreeMap::new, Collectors.toList()));
    try (OutputSink sink = OutputFiles.sink(folder, outputs, new Segment("only", 1), peer)) {
      for (Map.Entry<Integer, List<Row>> window : windows.entrySet()) {
        for (Row row : window.getValue()) {
          sink.accept(row.output(), row.time(), row.lp(), row.job());
          sink.flushBefore(5.0 * window.getKey());
        }
      }
    }
  }

  private String fileOf(Record row) throws IOException {
    List<OutputSpec> outputs = List.of(spec("rows", row.getClass()));
    write(outputs, row);
    merge(outputs, List.of(new Segment("only", 1)));
    folder.delete(RunFolder.OUTPUT_PARTS);
    return read("rows");
  }

  private void write(List<OutputSpec> outputs, Record row) throws IOException {
    try (OutputSink sink = OutputFiles.sink(folder, outputs, new Segment("only", 1), 0)) {
      sink.accept(0, 1.5, 4, row);
    }
  }

  private String read(String name) throws IOException {
    return Files.readString(directory.resolve("output/" + name + ".csv"));
  }

  private Path part() {
    return directory.resolve("output-parts/only/jobs.0.part");
  }

  private static OutputSpec spec(String name, Class<? extends Record> type) {
    return new OutputSpec(name, RecordCodec.of(type));
  }

  private void merge(List<OutputSpec> outputs, List<Segment> segments) throws IOException {
    OutputFiles.mergeBefore(Double.POSITIVE_INFINITY, folder, outputs, segments, folder);
  }
}
