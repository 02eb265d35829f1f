package dev.warpstep.internal.files.trace;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.google.common.base.CharMatcher;
import dev.warpstep.InvalidInputException;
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
  private static final CsvFactory CSV = new CsvFactory();
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(",;\t");
  private static final CharMatcher BYTE_ORDER_MARK = CharMatcher.is('\uFEFF');

  private TraceReader() {}

  static PeerTrace read(Folder folder, int peer) throws IOException {
    String name = Trace.fileName(peer);
    try (InputStream in = folder.open(name)) {
      return parse(decode(in.readAllBytes()), peer);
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

  private static String decode(byte[] bytes) {
    boolean utf16 = bytes.length > 0 && (bytes[0] == (byte) 0xFE || bytes[0] == (byte) 0xFF);
    return BYTE_ORDER_MARK.trimLeadingFrom(new String(bytes, utf16 ? UTF_16 : UTF_8));
  }

  private static PeerTrace parse(String text, int peer) throws IOException {
    List<TraceLine> lines = split(text);
    boolean cutOff = !text.endsWith("\n") && !text.endsWith("\r") && lastIsPartial(lines);
    if (cutOff) {
      lines.remove(lines.size() - 1);
    }
    List<TraceRow> rows = new ArrayList<>();
    if (!lines.isEmpty()) {
      Header header = new Header(lines.get(0));
      for (TraceLine line : lines.subList(1, lines.size())) {
        rows.add(header.row(line, peer));
      }
    }
    rows.sort(Comparator.comparingLong(TraceRow::firstSuperstep).thenComparing(TraceRow::kind));
    requireUnbroken(rows);
    return new PeerTrace(peer, rows, cutOff);
  }

  private static boolean lastIsPartial(List<TraceLine> lines) {
    if (lines.isEmpty()) {
      return false;
    }
    TraceLine last = lines.get(lines.size() - 1);
    return lines.size() == 1
        ? Header.beginsWith(last.cells())
        : new Header(lines.get(0)).isCutOff(last);
  }

  /** Returns the lines that are not empty. */
  private static List<TraceLine> split(String text) throws IOException {
    int firstSeparator = SEPARATORS.indexIn(text);
    char separator = firstSeparator < 0 ? ',' : text.charAt(firstSeparator);
    List<TraceLine> lines = new ArrayList<>();
    try (CsvParser parser = CSV.createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      for (int number = 1; parser.nextToken() != null; number++) {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          cells.add(CharMatcher.whitespace().trimFrom(parser.getText()));
        }
        if (!cells.stream().allMatch(String::isEmpty)) {
          lines.add(new TraceLine(number, cells));
        }
      }
    }
    return lines;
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
