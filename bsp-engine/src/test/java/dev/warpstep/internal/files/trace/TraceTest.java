package dev.warpstep.internal.files.trace;

import static dev.warpstep.internal.kernel.superstep.SuperstepKind.EVENT_PROCESSING;
import static dev.warpstep.internal.kernel.superstep.SuperstepKind.MIN_REDUCTION;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TraceTest {
  private static final String HEADER =
      "peer,firstSuperstep,supersteps,kind,time,processed,committed,rolledBack,messages,"
          + "antiMessages,bytes,computeNanos,waitNanos,formatVersion\n";
  private static final String FIRST = "0,0,1,event-processing,0.5,9,8,1,4,2,640,1000,300,1\n";
  private static final String SECOND = "0,1,2,event-processing,1.5,7,7,0,3,0,480,900,200,1\n";
  private static final String THIRD = "0,1,2,min-reduction,2.25,0,0,0,0,0,32,50,123456789012,1\n";
  private static final String FILE = HEADER + FIRST + SECOND + THIRD;
  private static final List<TraceRow> ROWS =
      List.of(
          new TraceRow(0, 0, 1, EVENT_PROCESSING, 0.5, 9, 8, 1, 4, 2, 640, 1000, 300),
          new TraceRow(0, 1, 2, EVENT_PROCESSING, 1.5, 7, 7, 0, 3, 0, 480, 900, 200),
          new TraceRow(0, 1, 2, MIN_REDUCTION, 2.25, 0, 0, 0, 0, 0, 32, 50, 123456789012L));

  @TempDir Path run;

  static Stream<Named<byte[]>> savedForms() {
    return Stream.of(
        named("as written", utf8(FILE)),
        named("BOM and CRLF", utf8("\uFEFF" + FILE.replace("\n", "\r\n"))),
        named("semicolons", utf8(FILE.replace(',', ';'))),
        named("tabs in UTF-16LE", ("\uFEFF" + FILE.replace(',', '\t')).getBytes(UTF_16LE)),
        named("UTF-16BE", FILE.getBytes(UTF_16)),
        named("quotes", utf8(FILE.replaceAll("[^,\n]+", "\"$0\""))),
        named("counts as decimals", utf8(FILE.replace(",1\n", ",1.0\n"))),
        named("no last line break", utf8(FILE.strip())),
        named("empty rows", utf8("\n" + FILE + ",,,,\n\n")),
        named("an empty column", utf8(FILE.replace("\n", ",\n").strip())),
        named("sorted by another column", utf8(HEADER + THIRD + FIRST + SECOND)),
        named("a column moved", utf8(FILE.replaceAll("(?m)^(\\w+),(.*)$", "$2,$1"))));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void readsAFileHoweverASpreadsheetSavedIt(byte[] file) throws IOException {
    assertThat(read(file, 1, 5))
        .isEqualTo(new Trace(List.of(new PeerTrace(0, ROWS, false)), List.of()));
  }

  @Test
  void aFileCutAtAnyByteGivesItsWholeRowsAndSaysThatItIsShort() throws IOException {
    for (int length = 0; length < FILE.length() - 1; length++) {
      Trace trace = read(utf8(FILE.substring(0, length)), 1, 5);

      long wholeLines = FILE.substring(0, length + 1).chars().filter(c -> c == '\n').count();
      assertThat(trace.peers().get(0).rows())
          .isEqualTo(ROWS.subList(0, (int) Math.max(0, wholeLines - 1)));
      assertThat(trace.gaps())
          .contains("The trace of peer 0 holds fewer than 5 supersteps, which the run reached.");
    }
  }

  @Test
  void namesCutOffAndMissingFiles() throws IOException {
    assertThat(read(utf8(HEADER + FIRST + "0,1,2,ev"), 9, 0).gaps())
        .containsExactly(
            "The trace of peers 1, 2, 3, 4, 5 and 3 more is missing.",
            "The trace of peer 0 ends in a cut-off line, which was left out.");
  }

  @Test
  void namesAPeerThatFallsShortOfTheOthers() throws IOException {
    Files.createDirectories(run.resolve("trace"));
    Files.writeString(run.resolve("trace/peer-00001.csv"), HEADER + "1" + FIRST.substring(1));

    assertThat(read(utf8(FILE), 2, 0).gaps())
        .containsExactly(
            "The trace of peer 1 holds fewer than 5 supersteps, which the run reached.");
  }

  @Test
  void refusesATraceThatIsLongerThanItsRun() {
    assertThatThrownBy(() -> read(utf8(FILE), 1, 3))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("has 5 supersteps, but the result beside it has 3");
  }

  static Stream<List<String>> damagedForms() {
    return Stream.of(
        List.of(
            FILE.replace("123456789012", "1.23457E+11"),
            "line 4 has '1.23457E+11' for 'waitNanos'"),
        List.of(FILE.replace(',', ';').replace('.', ','), "'time' on line 2 must be a number"),
        List.of(FILE.replace(",0.5,", ",1e999,"), "line 2 has '1e999' for 'time'"),
        List.of(
            FILE.replace(",1\n", ",2\n"), "format version 2, but this Warpstep reads version 1"),
        List.of(FILE.replace("bytes", "size"), "no column 'bytes'"),
        List.of(FILE.replace("bytes", "time"), "two columns 'time'"),
        List.of(FILE.replace(",640,", ","), "line 2 has 13 cells, but the header has 14"),
        List.of(FILE.replace("min-reduction", "min"), "line 4 has 'min', which is no kind"),
        List.of(FILE.replace("\n0,", "\n3,"), "line 2 belongs to peer 3"),
        List.of(HEADER + SECOND + THIRD, "no row for superstep 0"),
        List.of(FILE + THIRD, "superstep 1 twice"),
        List.of(HEADER + "\"0,0\n", "not CSV"),
        List.of("some other file", "no column 'formatVersion'"));
  }

  @ParameterizedTest
  @MethodSource("damagedForms")
  void refusesAFileThatWouldGiveWrongTotals(List<String> fileAndFault) {
    assertThatThrownBy(() -> read(utf8(fileAndFault.get(0)), 1, 0))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("peer-00000.csv", fileAndFault.get(1));
  }

  /** Reads the trace of a run that took so many supersteps; 0 stands for an unknown number. */
  private Trace read(byte[] firstPeersFile, int peers, long supersteps) throws IOException {
    Files.write(
        Files.createDirectories(run.resolve("trace")).resolve("peer-00000.csv"), firstPeersFile);
    return Trace.read(
        Storage.folder(run.toString()),
        peers,
        supersteps == 0 ? OptionalLong.empty() : OptionalLong.of(supersteps));
  }

  private static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }
}
