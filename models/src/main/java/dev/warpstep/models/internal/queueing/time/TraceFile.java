package dev.warpstep.models.internal.queueing.time;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.Ints;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Table;
import dev.warpstep.models.internal.input.Table.Row;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads recorded times from a text file: a list of them, or one column of a table. */
public final class TraceFile {
  /** In place of a column, asks for every number of the file. */
  private static final String ALL = "all";

  private static final int MOST_TIMES = 10_000_000;
  private static final int MOST_NAMED_COLUMNS = 12;
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.is(';'))).omitEmptyStrings();
  private static final Pattern WORD_FOR_NO_VALUE =
      Pattern.compile("(?i)n[./]?a\\.?|nan|null|nil|none|missing|unknown|error|inf(inity)?");

  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?![1-9]\\d{0,2},\\d{3}$)\\d++,\\d++([eE][+-]?\\d++)?");

  private final InputFile file;
  private final ImmutableDoubleArray.Builder times = ImmutableDoubleArray.builder();
  private int count;
  private boolean hasPoints;
  private boolean hasCommas;

  /** Finds the first of some paths that leads to a file from the model's folder. */
  public TraceFile(InputFile model, List<String> paths) {
    file =
        paths.stream()
            .flatMap(path -> model.beside(path).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new SpecException(
                        "the trace "
                            + Text.quote(paths.get(paths.size() - 1))
                            + " is missing; put it beside the model"));
  }

  /**
   * Reads a list of times, and refuses a table, whose other columns would be taken for times too.
   *
   * @param remedy tells the user what to do about a table
   */
  public Distribution list(String remedy) {
    Row heading = null;
    int wideRows = 0;
    for (Row row : new Table(file, false)) {
      List<String> words = wordsOf(row);

      if (count == 0 && isHeading(row.cells().get(0)) && !isFaultyTime(words, heading)) {
        heading = row;
        continue;
      }
      Row names = heading != null && heading.cells().size() == row.cells().size() ? heading : row;
      // One line of several numbers is a list, unless they have names.
      if (words.size() > 1
          && (++wideRows > 1
              || !hasNumber(names)
              || !words.stream().allMatch(TraceFile::isNumber))) {
        throw row.place().fault("the trace has " + columnsOf(names) + "; " + remedy);
      }
      words.forEach(word -> add(word, row));
    }
    if (count == 0 && heading != null && hasNumber(heading)) {
      throw heading.place().fault("the trace has " + columnsOf(heading) + "; " + remedy);
    }
    return trace();
  }

  /** Reads the column that has a heading or a number from 1, or all of them row by row. */
  public Distribution column(String column) {
    Table table = new Table(file, !column.equalsIgnoreCase(ALL));
    Integer number = Ints.tryParse(column);
    if (column.equalsIgnoreCase(ALL)) {
      for (Row row : table) {
        if (count > 0 || !isHeading(row.cells().get(0))) {
          wordsOf(row).forEach(word -> add(word, row));
        }
      }
    } else if (number != null) {
      Checks.positive("the number of a column", number);
      numbered(table, number - 1);
    } else {
      named(table, column);
    }
    return trace();
  }

  private void numbered(Table table, int index) {
    for (Row row : table) {
      String cell = cell(row, index);
      boolean isAbove =
          count == 0
              && !isNumber(row.cells().get(0))
              && isHeading(cell.isEmpty() ? row.cells().get(0) : cell);
      if (!isAbove) {
        add(withDecimalPoint(cell, row), row);
      }
    }
  }

  private void named(Table table, String name) {
    Row heading = null;
    int index = -1;
    for (Row row : table) {
      if (heading != null && index >= 0) {
        if (row.cells().stream().skip(heading.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
          throw row.place().fault("the row has more cells than the heading has names");
        }
        add(withDecimalPoint(cell(row, index), row), row);
      } else if (!hasNumber(row) || heading == null) {
        heading = row;
        index = Iterables.indexOf(row.cells(), name::equalsIgnoreCase);
      }
    }
    if (heading != null && index < 0) {
      throw heading
          .place()
          .fault("the trace has no column " + Text.quote(name) + ", but " + columnsOf(heading));
    }
  }

  /**
   * Reads a decimal comma in a table that something else separates. Where it could stand between
   * thousands, an earlier cell must have settled that. Points may then stand between thousands.
   */
  private String withDecimalPoint(String cell, Row row) {
    hasPoints |= cell.contains(".");
    hasCommas |= row.cells().size() > 1 && DECIMAL_COMMA.matcher(cell).matches();
    if (hasPoints && hasCommas) {
      throw row.place().fault("the column has both decimal points and decimal commas");
    }
    return hasCommas ? cell.replace(',', '.') : cell;
  }

  private static String cell(Row row, int index) {
    return index < row.cells().size() ? row.cells().get(index) : "";
  }

  private static List<String> wordsOf(Row row) {
    return row.cells().stream().flatMap(WORDS::splitToStream).toList();
  }

  private static boolean isHeading(String cell) {
    return !cell.isEmpty()
        && Character.isLetter(cell.charAt(0))
        && !WORD_FOR_NO_VALUE.matcher(cell).matches();
  }

  /** Under a column's name, "about 5" is no second heading. */
  private static boolean isFaultyTime(List<String> words, @Nullable Row heading) {
    return heading != null
        && wordsOf(heading).size() == 1
        && words.size() == 2
        && isNumber(words.get(1));
  }

  private static boolean hasNumber(Row row) {
    return row.cells().stream().anyMatch(TraceFile::isNumber);
  }

  private static boolean isNumber(String word) {
    return Doubles.tryParse(word.replace(',', '.').replace("_", "")) != null;
  }

  private static String columnsOf(Row first) {
    return hasNumber(first)
        ? wordsOf(first).size() + " columns with no names"
        : first.cells().stream()
            .limit(MOST_NAMED_COLUMNS)
            .map(Text::quote)
            .collect(Collectors.joining(", ", "the columns ", ""));
  }

  private void add(String word, Row row) {
    if (++count > MOST_TIMES) {
      throw row.place().fault("the trace is over the limit of " + MOST_TIMES + " times");
    } else if (word.isEmpty()) {
      throw row.place().fault("the row has no time in that column");
    }
    double time = Decimals.parse(word, row.place());
    if (time < 0) {
      throw row.place().fault("a time cannot be negative, as " + Text.quote(word) + " is");
    }
    times.add(time);
  }

  private Distribution trace() {
    if (count == 0) {
      throw new Place(file.name(), 0).fault("the trace has no times");
    }
    return new Distribution.Trace(times.build().toArray());
  }
}
