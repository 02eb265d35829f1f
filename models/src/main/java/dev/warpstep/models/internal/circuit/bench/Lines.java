package dev.warpstep.models.internal.circuit.bench;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.TextFile;
import java.util.function.BiConsumer;

/** What the readers of netlists and of vectors have in common. */
final class Lines {
  private Lines() {}

  /** Passes on each line that holds more than a comment, without the comment and outer spaces. */
  static void read(InputFile file, BiConsumer<String, Place> reader) {
    int number = 0;
    for (String line : Splitter.on('\n').split(TextFile.decode(file))) {
      number++;
      int comment = line.indexOf('#');
      String content = trim(comment < 0 ? line : line.substring(0, comment));
      if (!content.isEmpty()) {
        reader.accept(content, new Place(file.name(), number));
      }
    }
  }

  /** Unlike {@link String#strip}, this also drops no-break spaces. */
  static String trim(String text) {
    return CharMatcher.whitespace().trimFrom(text);
  }
}
