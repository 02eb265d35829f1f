package dev.warpstep.internal.files.output;

import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.model.declaration.OutputSpec;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/**
 * A run's files {@code output/NAME.csv}. Each peer streams sorted parts, which are merged after the
 * run, so memory does not grow with the number of rows.
 */
public final class OutputFiles {
  private OutputFiles() {}

  /** Creates a peer's parts. Every peer must open its sink and close it, even one with no LP. */
  public static OutputSink sink(
      Folder runFolder, List<OutputSpec> outputs, Segment segment, int peer) throws IOException {
    return outputs.isEmpty()
        ? OutputSink.DISCARD
        : new SortingSink(segment.folderIn(runFolder), outputs, peer);
  }

  /** Merges the rows before a time into a leg's folder. Each file appears whole or not at all. */
  public static void mergeBefore(
      double end,
      Folder runFolder,
      List<OutputSpec> outputs,
      List<Segment> segments,
      Folder legFolder)
      throws IOException {
    Folder folder = legFolder.folder(RunFolder.OUTPUT);
    for (OutputSpec output : outputs) {
      TextFiles.replace(
          folder,
          output.fileName(),
          out -> {
            out.write(LineFormatter.header(output));
            try (MergedLines lines = new MergedLines(runFolder, output, segments)) {
              write(output, lines, end, out);
            }
          });
    }
  }

  private static void write(OutputSpec output, MergedLines lines, double end, Writer out)
      throws IOException {
    double time = Double.NaN;
    for (OutputLine line = lines.next(); line != null && line.time() < end; line = lines.next()) {
      if (line.time() != time) {
        time = line.time();
        out.write(output.heading(time));
      }
      out.write(line.text());
    }
  }
}
