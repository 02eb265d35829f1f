package dev.warpstep.internal.files.trace;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.CsvLine;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one peer's file, also as a spreadsheet saves it: with a byte-order mark, semicolons or
 * tabs, quotes, empty lines, and its rows and columns in any order.
 */
final class TraceReader {
  private TraceReader() {}

  static PeerTrace read(Folder folder, int peer) throws IOException {
    String name = Trace.fileName(peer);
    try (InputStream in = folder.open(name)) {
      return parse(CsvLine.decode(in.readAllBytes()), peer);
    } catch (InvalidInputException e) {
      throw unreadable(folder + "/" + name, e.getMessage(), e);
    } catch (JsonProcessingException e) {
      throw unreadable(folder + "/" + name, "it is not CSV: " + e.getOriginalMessage() + ".", e);
    }
  }

  private static InvalidInputException unreadable(
      String file, @Nullable String fault, Exception cause) {
    return new InvalidInputException("Cannot read the trace " + file + ": " + fault, cause);
  }

  private static PeerTrace parse(String text, int peer) throws IOException {
    List<CsvLine> lines = new ArrayList<>();
    CsvLine.split(text, lines::add);
    boolean cutOff = !text.endsWith("\n") && !text.endsWith("\r") && lastIsPartial(lines);
    if (cutOff) {
      lines.remove(lines.size() - 1);
    }
    List<TraceRow> rows = new ArrayList<>();
    if (!lines.isEmpty()) {
      Header header = new Header(lines.get(0));
      for (CsvLine line : lines.subList(1, lines.size())) {
        rows.add(header.row(line, peer));
      }
    }
    rows.sort(Comparator.comparingLong(TraceRow::firstSuperstep).thenComparing(TraceRow::kind));
    requireUnbroken(rows);
    return new PeerTrace(peer, rows, cutOff);
  }

  private static boolean lastIsPartial(List<CsvLine> lines) {
    if (lines.isEmpty()) {
      return false;
    }
    CsvLine last = lines.get(lines.size() - 1);
    return lines.size() == 1
        ? Header.beginsWith(last.cells())
        : new Header(lines.get(0)).isCutOff(last);
  }

  /** Refuses rows that were deleted or repeated, which would falsify every total. */
  private static void requireUnbroken(List<TraceRow> rows) {
    long next = 0;
    TraceRow previous = null;
    for (TraceRow row : rows) {
      boolean completesFold =
          previous != null
              && previous.firstSuperstep() == row.firstSuperstep()
              && previous.kind() != row.kind();
      if (!completesFold && row.firstSuperstep() != next) {
        throw new InvalidInputException(
            row.firstSuperstep() > next
                ? "it has no row for superstep " + next + "."
                : "it has superstep " + row.firstSuperstep() + " twice.");
      }
      next += row.supersteps();
      previous = row;
    }
  }
}
