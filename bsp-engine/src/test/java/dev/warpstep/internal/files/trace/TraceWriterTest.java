package dev.warpstep.internal.files.trace;

import static dev.warpstep.internal.kernel.superstep.SuperstepKind.EVENT_PROCESSING;
import static dev.warpstep.internal.kernel.superstep.SuperstepKind.MIN_REDUCTION;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceWriterTest {
  @TempDir Path run;

  @Test
  void writesAHeaderAndARowForEachEarlySuperstep() throws IOException {
    try (SuperstepSink sink = TraceWriter.create(folder(), 1, 2)) {
      sink.accept(superstep(0));
      sink.accept(superstep(1));
    }
    assertThat(run.resolve("trace/peer-00001.csv"))
        .content()
        .isEqualTo(
            """
            peer,firstSuperstep,supersteps,kind,time,processed,committed,rolledBack,messages,\
            antiMessages,bytes,computeNanos,waitNanos,formatVersion
            1,0,1,event-processing,0.0,0,1,2,3,4,5,6,7,1
            1,1,1,min-reduction,0.25,1,2,3,4,5,6,7,8,1
            """);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 1024", "1, 1025", "2, 1000001", "64, 99999", "5000, 1000001"})
  void totalsStayExactHoweverTheRunIsFolded(int peers, long n) throws IOException {
    PeerTrace trace = writeAndRead(0, peers, n);

    long triangle = n * (n - 1) / 2;
    long[] sums = new long[8];
    for (TraceRow r : trace.rows()) {
      long[] counts = {
        r.processed(), r.committed(), r.rolledBack(), r.messages(),
        r.antiMessages(), r.bytes(), r.computeNanos(), r.waitNanos()
      };
      Arrays.setAll(sums, i -> sums[i] + counts[i]);
    }
    assertThat(sums)
        .containsExactly(IntStream.range(0, 8).mapToLong(i -> triangle + i * n).toArray());
    assertThat(trace.supersteps(EVENT_PROCESSING)).isEqualTo((n + 1) / 2);
    assertThat(trace.supersteps(MIN_REDUCTION)).isEqualTo(n / 2);
    assertThat(trace.rows().stream().mapToDouble(TraceRow::time).max()).hasValue((n - 1) / 4.0);
  }

  @Test
  void eachDoublingOfTheRunAddsTheSameNumberOfRows() throws IOException {
    int shortRun = writeAndRead(0, 4, 1 << 16).rows().size();
    int doubled = writeAndRead(1, 4, 1 << 17).rows().size();
    int longRun = writeAndRead(2, 4, 1 << 22).rows().size();

    assertThat(doubled - shortRun).isEqualTo(2 * 512);
    assertThat(longRun - shortRun).isEqualTo(6 * 2 * 512);
  }

  @Test
  void manyPeersWriteFewerRowsAndFoldAtTheSameSupersteps() throws IOException {
    List<TraceRow> first = writeAndRead(0, 1024, 1_000_000).rows();
    List<TraceRow> last = writeAndRead(1023, 1024, 1_000_000).rows();

    assertThat(first).hasSizeLessThan(300);
    assertThat(last)
        .map(TraceRow::firstSuperstep)
        .isEqualTo(first.stream().map(TraceRow::firstSuperstep).toList());
  }

  @Test
  void rowsReachTheFileAfterASecondOfRunningWithoutClosing() throws IOException {
    SuperstepCounts slow = superstep(0);
    slow.computeNanos = 300_000_000;
    slow.waitNanos = 300_000_000;
    try (SuperstepSink sink = TraceWriter.create(folder(), 0, 1)) {
      sink.accept(slow);
      assertThat(read(0).rows()).isEmpty();
      sink.accept(slow);
      assertThat(read(0).rows()).hasSize(2);
    }
  }

  @Test
  void aSuperstepWithinAFoldAllocatesNothing() throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    SuperstepCounts counts = superstep(0);
    int span = 1 << 17;
    try (SuperstepSink sink = TraceWriter.create(folder(), 0, 1024)) {
      for (int i = 0; i < 8 * span; i++) {
        sink.accept(counts);
      }
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 1; i < span; i++) {
        sink.accept(counts);
      }
      // One object for each superstep would be megabytes; the JVM itself may take a few bytes.
      assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4096);
    }
  }

  private PeerTrace writeAndRead(int peer, int peers, long supersteps) throws IOException {
    try (SuperstepSink sink = TraceWriter.create(folder(), peer, peers)) {
      for (long number = 0; number < supersteps; number++) {
        sink.accept(superstep(number));
      }
    }
    return read(peer);
  }

  private PeerTrace read(int peer) throws IOException {
    return TraceReader.read(folder().folder(Trace.FOLDER), peer);
  }

  private Folder folder() {
    return Storage.folder(run.toString());
  }

  private static SuperstepCounts superstep(long number) {
    SuperstepCounts counts = new SuperstepCounts();
    counts.kind = number % 2 == 0 ? EVENT_PROCESSING : MIN_REDUCTION;
    counts.time = number / 4.0;
    counts.processed = number;
    counts.committed = number + 1;
    counts.rolledBack = number + 2;
    counts.messages = number + 3;
    counts.antiMessages = number + 4;
    counts.bytes = number + 5;
    counts.computeNanos = number + 6;
    counts.waitNanos = number + 7;
    return counts;
  }
}
