package dev.warpstep.internal.files.output;

import com.google.common.io.Closer;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.model.declaration.OutputSpec;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one output in their order, from the parts of all peers and segments. Neighbouring
 * segments can share a time, such as that of the start handlers, so the next is opened once the
 * lines reach the latest time that has been read.
 */
final class MergedLines implements Closeable {
  private record Head(OutputLine line, int segment, PartReader rest, InputStream stream) {}

  private final Folder runFolder;
  private final OutputSpec output;
  private final List<Segment> segments;
  private final Set<InputStream> streams = new HashSet<>();
  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(
          Comparator.comparing(Head::line, OutputLine.ORDER).thenComparingInt(Head::segment));
  private int opened;

  /** No line of an unopened segment is earlier than this. */
  private double latestRead;

  MergedLines(Folder runFolder, OutputSpec output, List<Segment> segments) {
    this.runFolder = runFolder;
    this.output = output;
    this.segments = segments;
  }

  /** Returns the next line, or null after the last. */
  @Nullable OutputLine next() throws IOException {
    while (opened < segments.size()
        && (heads.isEmpty() || heads.element().line().time() >= latestRead)) {
      open(opened++);
    }
    Head first = heads.poll();
    if (first == null) {
      return null;
    }
    advance(first.segment(), first.rest(), first.stream());
    return first.line();
  }

  private void open(int number) throws IOException {
    Segment segment = segments.get(number);
    Folder parts = segment.folderIn(runFolder);
    if (output.log() && !parts.contains(Segment.partName(output.name(), 0))) {
      return;
    }
    for (int peer = 0; peer < segment.peers(); peer++) {
      String name = Segment.partName(output.name(), peer);
      InputStream stream = parts.open(name);
      streams.add(stream);
      advance(number, new PartReader(stream, parts + "/" + name), stream);
    }
  }

  private void advance(int segment, PartReader part, InputStream stream) throws IOException {
    OutputLine line = part.next();
    if (line == null) {
      streams.remove(stream);
      stream.close();
    } else {
      heads.add(new Head(line, segment, part, stream));
      latestRead = Math.max(latestRead, line.time());
    }
  }

  @Override
  public void close() throws IOException {
    try (Closer closer = Closer.create()) {
      streams.forEach(closer::register);
    }
  }
}
