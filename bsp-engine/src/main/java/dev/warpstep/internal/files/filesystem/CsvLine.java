package dev.warpstep.internal.files.filesystem;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A line of a CSV file that is not empty, and its number. */
public record CsvLine(int number, List<String> cells) {
  private static final CsvFactory CSV = new CsvFactory();
  private static final CharMatcher SEPARATORS = CharMatcher.anyOf(",;\t");
  private static final CharMatcher BYTE_ORDER_MARK = CharMatcher.is('\uFEFF');

  /**
   * Returns a file's text, also as a spreadsheet saves it: in UTF-16, or with a byte-order mark.
   */
  public static String decode(byte[] bytes) {
    boolean utf16 = bytes.length > 0 && (bytes[0] == (byte) 0xFE || bytes[0] == (byte) 0xFF);
    return BYTE_ORDER_MARK.trimLeadingFrom(new String(bytes, utf16 ? UTF_16 : UTF_8));
  }

  /** Passes on the lines of a text whose cells are parted by commas, semicolons or tabs. */
  public static void split(String text, Consumer<CsvLine> lines) throws IOException {
    int firstSeparator = SEPARATORS.indexIn(text);
    char separator = firstSeparator < 0 ? ',' : text.charAt(firstSeparator);
    try (CsvParser parser = CSV.createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      for (int number = 1; parser.nextToken() != null; number++) {
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
          cells.add(CharMatcher.whitespace().trimFrom(parser.getText()));
        }
        if (!cells.stream().allMatch(String::isEmpty)) {
          lines.accept(new CsvLine(number, cells));
        }
      }
    }
  }
}
