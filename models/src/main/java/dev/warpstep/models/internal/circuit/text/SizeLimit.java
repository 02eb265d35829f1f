package dev.warpstep.models.internal.circuit.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.function.ToIntFunction;

/**
 * How many of some thing a file may hold. It is checked before the file is decoded, which would
 * fill a small heap first.
 */
public record SizeLimit(int most, String things) {
  public static final SizeLimit PINS = new SizeLimit(10_000_000, "pins");
  public static final SizeLimit VECTORS = new SizeLimit(10_000_000, "vectors");

  /** Refuses a file whose lines hold too many. The counter can rely on ASCII characters only. */
  public void check(InputFile file, ToIntFunction<String> countInLine) {
    Place place = new Place(file.name(), 0);
    try {
      // Each thing takes at least a byte, so usual files need not be read twice.
      if (file.open().readNBytes(most).length == most && count(file, countInLine) > most) {
        throw place.fault("the file has " + excess());
      }
    } catch (IOException e) {
      throw place.fault("the file cannot be read (" + e.getMessage() + ")");
    }
  }

  /** Returns the end of a sentence that names the limit. */
  public String excess() {
    return "more than " + most + " " + things + ", which is the limit";
  }

  private long count(InputFile file, ToIntFunction<String> countInLine) throws IOException {
    BufferedReader lines = new BufferedReader(new InputStreamReader(file.open(), ISO_8859_1));
    long count = 0;
    for (String line = lines.readLine(); line != null && count <= most; line = lines.readLine()) {
      // Without its zero bytes, ASCII in UTF-16 is ASCII.
      String content = Lines.content(line.replace("\0", ""));
      count += content.isEmpty() ? 0 : countInLine.applyAsInt(content);
    }
    return count;
  }
}
