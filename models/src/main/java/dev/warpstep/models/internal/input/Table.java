package dev.warpstep.models.internal.input;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.AbstractIterator;
import dev.warpstep.model.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a text file whose cells stand between tabs, semicolons, commas or else spaces. */
public final class Table implements Iterable<Table.Row> {
  private static final int SAMPLED_LINES = 100;
  private static final CharMatcher BLANK = CharMatcher.whitespace();

  /** A comment begins with #, but so do a spreadsheet's errors, such as #N/A and #DIV/0!. */
  private static final Pattern COMMENT = Pattern.compile("(?m)^\\h*+#(?!N/A|[A-Z/0]{3,}+[!?]).*");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++([eE][+-]?\\d++)?");
  private static final Pattern SPACES = Pattern.compile("(?m)^\\h++|\\h++$|(?<=\\h)\\h++");

  /** A row that is not empty. Its cells have no quotes or blanks around them. */
  public record Row(Place place, List<String> cells) {}

  private final String file;
  private final String text;
  private final char separator;

  /**
   * Reads a file.
   *
   * @param hasColumns whether that is known, so that 1,5 is two cells and not one number
   */
  public Table(InputFile input, boolean hasColumns) {
    file = input.name();
    String content = COMMENT.matcher(TextFile.decode(input)).replaceAll("");
    List<String> sample =
        content
            .lines()
            .map(BLANK::trimFrom)
            .filter(line -> !line.isEmpty())
            .limit(SAMPLED_LINES)
            .toList();
    separator = separatorOf(sample, hasColumns);
    text =
        separator == ' ' ? SPACES.matcher(content).replaceAll("").replaceAll("\\h", " ") : content;
  }

  /** Only lines with a digit tell, since a title may have any punctuation. */
  private static char separatorOf(List<String> sample, boolean hasColumns) {
    List<String> data =
        sample.stream().filter(CharMatcher.inRange('0', '9')::matchesAnyOf).toList();
    for (char separator : new char[] {'\t', ';', ','}) {
      List<String> separated = data.stream().filter(line -> line.indexOf(separator) >= 0).toList();
      if (2 * separated.size() >= data.size()
          && !separated.isEmpty()
          && (separator != ',' || commasSeparate(sample, hasColumns))) {
        return separator;
      }
    }
    return ' ';
  }

  private static boolean commasSeparate(List<String> sample, boolean hasColumns) {
    boolean hasHeading = sample.stream().anyMatch(line -> Character.isLetter(line.charAt(0)));
    return (hasColumns && !hasHeading)
        || !sample.stream()
            .filter(line -> line.contains(","))
            .flatMap(Splitter.on(BLANK).omitEmptyStrings()::splitToStream)
            .allMatch(word -> !word.contains(",") || DECIMAL_COMMA.matcher(word).matches());
  }

  @Override
  public Iterator<Row> iterator() {
    return new AbstractIterator<>() {
      private final CsvParser parser = open();

      @Override
      protected @Nullable Row computeNext() {
        try {
          while (parser.nextToken() == JsonToken.START_ARRAY) {
            Row row = readRow(parser);
            if (!row.cells().stream().allMatch(String::isEmpty)) {
              return row;
            }
          }
          return endOfData();
        } catch (IOException e) {
          throw placeOf(parser).fault("a quote is not closed where its cell ends");
        }
      }
    };
  }

  private CsvParser open() {
    try {
      CsvParser parser = new CsvFactory().createParser(text);
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      return parser;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Row readRow(CsvParser parser) throws IOException {
    List<String> cells = new ArrayList<>(1);
    Place place = null;
    while (parser.nextToken() == JsonToken.VALUE_STRING) {
      place = place == null ? placeOf(parser) : place;
      cells.add(BLANK.or(CharMatcher.is('"')).trimFrom(parser.getText()));
    }
    return new Row(place == null ? placeOf(parser) : place, cells);
  }

  private Place placeOf(CsvParser parser) {
    return new Place(file, parser.currentTokenLocation().getLineNr());
  }
}
