package dev.warpstep.internal.files.trace;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.CsvLine;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The first line of a trace file, which gives the cells of the other lines their meaning. */
final class Header {
  /** pandas may add ".0". No exponent, as a spreadsheet writes one where it has dropped digits. */
  private static final Pattern COUNT = Pattern.compile("(\\d{1,18})(\\.0)?");

  private final Map<Column, Integer> positions = new EnumMap<>(Column.class);
  private final int width;

  Header(CsvLine line) {
    width = line.cells().size();
    for (int position = 0; position < width; position++) {
      for (Column column : Column.values()) {
        if (column.heading().equalsIgnoreCase(line.cells().get(position))
            && positions.put(column, position) != null) {
          throw new InvalidInputException("it has two columns '" + column.heading() + "'.");
        }
      }
    }
    position(Column.FORMAT_VERSION);
  }

  /** Returns whether the line stops before a cell that every row has. */
  boolean isCutOff(CsvLine line) {
    int last = Collections.max(positions.values());
    return line.cells().size() < width || line.cells().get(last).isEmpty();
  }

  /** Returns whether the cells are the start of the header as it is written, but not all of it. */
  static boolean beginsWith(List<String> cells) {
    String whole = Column.headerLine();
    String start = String.join(",", cells);
    return whole.startsWith(start) && !whole.equals(start);
  }

  TraceRow row(CsvLine line, int peer) {
    if (line.cells().size() != width) {
      throw fault(line, "has " + line.cells().size() + " cells, but the header has " + width);
    }
    // The version comes first, since a newer one may have other columns.
    Versions.require(count(line, Column.FORMAT_VERSION), Trace.FORMAT_VERSION);
    if (count(line, Column.PEER) != peer) {
      throw fault(line, "belongs to peer " + cell(line, Column.PEER) + ", not to peer " + peer);
    }
    return new TraceRow(
        peer,
        count(line, Column.FIRST_SUPERSTEP),
        count(line, Column.SUPERSTEPS),
        kind(line),
        time(line),
        count(line, Column.PROCESSED),
        count(line, Column.COMMITTED),
        count(line, Column.ROLLED_BACK),
        count(line, Column.MESSAGES),
        count(line, Column.ANTI_MESSAGES),
        count(line, Column.BYTES),
        count(line, Column.COMPUTE_NANOS),
        count(line, Column.WAIT_NANOS));
  }

  private SuperstepKind kind(CsvLine line) {
    String text = cell(line, Column.KIND);
    return Stream.of(SuperstepKind.values())
        .filter(kind -> Labels.of(kind).equalsIgnoreCase(text))
        .findAny()
        .orElseThrow(() -> fault(line, "has '" + text + "', which is no kind of superstep"));
  }

  private double time(CsvLine line) {
    String text = cell(line, Column.TIME);
    double time = Numbers.parse("'time' on line " + line.number(), text).doubleValue();
    if (Double.isInfinite(time)) {
      throw fault(line, "has '" + text + "' for 'time', which is too large");
    }
    return time;
  }

  private long count(CsvLine line, Column column) {
    String text = cell(line, column);
    Matcher count = COUNT.matcher(text);
    if (!count.matches()) {
      throw fault(
          line, "has '" + text + "' for '" + column.heading() + "', which takes only digits");
    }
    return Long.parseLong(count.group(1));
  }

  private String cell(CsvLine line, Column column) {
    return line.cells().get(position(column));
  }

  private int position(Column column) {
    Integer position = positions.get(column);
    if (position == null) {
      throw new InvalidInputException("its first line names no column '" + column.heading() + "'.");
    }
    return position;
  }

  private static InvalidInputException fault(CsvLine line, String fault) {
    return new InvalidInputException("line " + line.number() + " " + fault + ".");
  }
}
