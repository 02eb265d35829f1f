package dev.warpstep.internal.files.output;

import com.google.common.io.Closer;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.model.declaration.OutputSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Holds a peer's rows until their order is certain, and then writes them to its parts. */
final class SortingSink implements OutputSink {
  private record Waiting(int output, OutputLine line, long arrival) {}

  private final List<OutputSpec> outputs;
  private final LineFormatter formatter = new LineFormatter();
  private final List<PartWriter> parts = new ArrayList<>();
  private final Closer closer = Closer.create();
  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          Comparator.comparing(Waiting::line, OutputLine.ORDER)
              .thenComparingLong(Waiting::arrival));
  private long arrivals;
  private boolean closed;

  SortingSink(Folder folder, List<OutputSpec> outputs, int peer) throws IOException {
    this.outputs = List.copyOf(outputs);
    try {
      for (OutputSpec output : outputs) {
        parts.add(closer.register(new PartWriter(folder, Segment.partName(output.name(), peer))));
      }
    } catch (IOException e) {
      try (closer) {
        throw e;
      }
    }
  }

  @Override
  public void accept(int output, double time, int lp, Record row) {
    try {
      // Adding zero turns -0.0 into 0.0, so that the two sort as one time.
      OutputLine line = formatter.format(outputs.get(output), time + 0.0, lp, row);
      waiting.add(new Waiting(output, line, arrivals++));
    } catch (IOException e) {
      String name = outputs.get(output).name();
      throw new SimulationException(
          "A row of the output '" + name + "' cannot be formatted: " + e.getMessage(), e);
    }
  }

  @Override
  public void flushBefore(double time) throws IOException {
    while (!waiting.isEmpty() && waiting.element().line().time() < time) {
      writeFirst();
    }
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (closer) {
      while (!waiting.isEmpty()) {
        writeFirst();
      }
      for (PartWriter part : parts) {
        part.finish();
      }
    }
  }

  private void writeFirst() throws IOException {
    Waiting first = waiting.remove();
    parts.get(first.output()).write(first.line());
  }
}
