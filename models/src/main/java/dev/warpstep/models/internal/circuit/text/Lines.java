package dev.warpstep.models.internal.circuit.text;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.TextFile;
import java.util.function.BiConsumer;

/** What the readers of netlists and of vectors have in common. */
public final class Lines {
  private Lines() {}

  /** Passes on each line that holds more than a comment, without the comment and outer spaces. */
  public static void read(InputFile file, BiConsumer<String, Place> reader) {
    int number = 0;
    for (String line : Splitter.on('\n').split(TextFile.decode(file))) {
      number++;
      String content = content(line);
      if (!content.isEmpty()) {
        reader.accept(content, new Place(file.name(), number));
      }
    }
  }

  static String content(String line) {
    int comment = line.indexOf('#');
    return trim(comment < 0 ? line : line.substring(0, comment));
  }

  /** Unlike {@link String#strip}, this also drops no-break spaces. */
  public static String trim(String text) {
    return CharMatcher.whitespace().trimFrom(text);
  }
}
