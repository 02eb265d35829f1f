package dev.warpstep.models.internal.queueing.time;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.ImmutableDoubleArray;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Decimals;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.input.TextFile;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.List;
import java.util.regex.Pattern;

/** Reads recorded times from a text file. */
public final class TraceFile {
  private static final int MOST_TIMES = 10_000_000;
  private static final Splitter WORDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf(";\"\u00A0"))).omitEmptyStrings();
  private static final Pattern HEADING = Pattern.compile("[\\s\"]*+\\p{L}");

  private TraceFile() {}

  /**
   * Reads the first of some paths that leads to a file from the model's folder. Times stand between
   * spaces, semicolons or line ends. Lines that begin with # and headings above the first time are
   * passed over.
   */
  public static Distribution read(InputFile model, List<String> paths) {
    InputFile file =
        paths.stream()
            .flatMap(path -> model.beside(path).stream())
            .findFirst()
            .orElseThrow(
                () ->
                    new SpecException(
                        "the trace "
                            + Text.quote(paths.get(paths.size() - 1))
                            + " is missing; put it beside the model"));
    ImmutableDoubleArray.Builder times = ImmutableDoubleArray.builder();
    int count = 0;
    int number = 0;
    for (String line : Splitter.on('\n').split(TextFile.decode(file))) {
      Place place = new Place(file.name(), ++number);
      if (line.stripLeading().startsWith("#")
          || (count == 0 && HEADING.matcher(line).lookingAt())) {
        continue;
      }
      for (String word : WORDS.split(line)) {
        if (++count > MOST_TIMES) {
          throw place.fault("the trace is over the limit of " + MOST_TIMES + " times");
        }
        times.add(time(word, place));
      }
    }
    if (count == 0) {
      throw new Place(file.name(), 0).fault("the trace has no times");
    }
    return new Distribution.Trace(times.build().toArray());
  }

  private static double time(String word, Place place) {
    double time = Decimals.parse(word, place);
    if (time < 0) {
      throw place.fault("a time cannot be negative, as " + Text.quote(word) + " is");
    }
    return time;
  }
}
