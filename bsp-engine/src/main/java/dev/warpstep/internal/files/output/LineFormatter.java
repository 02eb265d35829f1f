package dev.warpstep.internal.files.output;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import dev.warpstep.internal.base.text.CsvText;
import dev.warpstep.internal.model.declaration.OutputSpec;
import dev.warpstep.internal.model.declaration.TextFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Formats rows as CSV. Text is always quoted, null is an empty cell, and a list or nested record is
 * JSON in one cell. Jackson's own writer prints the doubles, since the JDK's changed in version 19.
 */
final class LineFormatter {
  private static final CsvFactory CSV =
      CsvFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS)
          .build();
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final StringWriter text = new StringWriter();
  private final JsonGenerator csv;

  LineFormatter() throws IOException {
    csv = CSV.createGenerator(text);
  }

  /** Returns the header line. Its names are Java identifiers, which need no quotes. */
  static String header(OutputSpec output) {
    return output.text() != null
        ? output.text().header()
        : String.join(",", output.columns()) + "\n";
  }

  OutputLine format(OutputSpec output, double time, int lp, Record row) throws IOException {
    if (output.text() != null) {
      return new OutputLine(time, lp, ((TextFormat.Row) row).text() + "\n");
    }
    text.getBuffer().setLength(0);
    csv.writeStartArray();
    csv.writeNumber(time);
    csv.writeNumber(lp);
    for (Object component : output.codec().plainComponents(row)) {
      writeCell(component);
    }
    csv.writeEndArray();
    csv.flush();
    return new OutputLine(time, lp, text.toString());
  }

  private void writeCell(@Nullable Object value) throws IOException {
    if (value == null) {
      // Without a schema, writeNull would leave the cell out.
      csv.writeRawValue("");
    } else if (value instanceof String || value instanceof Character) {
      csv.writeString(CsvText.inert(value.toString()));
    } else if (value instanceof List<?> || value instanceof Map<?, ?>) {
      csv.writeString(JSON.writeValueAsString(value));
    } else {
      csv.writeObject(value);
    }
  }
}
