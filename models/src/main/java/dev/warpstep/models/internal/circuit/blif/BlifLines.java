package dev.warpstep.models.internal.circuit.blif;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.circuit.text.Lines;
import dev.warpstep.models.internal.circuit.text.SizeLimit;
import dev.warpstep.models.internal.input.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Splits a BLIF file into the words of its lines, which a backslash continues. */
final class BlifLines {
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final CharMatcher COVER_ROW = CharMatcher.anyOf("01-\\ \t");

  private final BiConsumer<List<String>, Place> reader;
  private final List<String> words = new ArrayList<>();
  private @Nullable Place start;

  private BlifLines(BiConsumer<List<String>, Place> reader) {
    this.reader = reader;
  }

  /** Passes on the words of each line that has any, with the place where it begins. */
  static void read(InputFile file, BiConsumer<List<String>, Place> reader) {
    SizeLimit.PINS.check(file, BlifLines::namesIn);
    BlifLines lines = new BlifLines(reader);
    Lines.read(file, lines::add);
    lines.passOn();
  }

  private static int namesIn(String line) {
    if (COVER_ROW.matchesAllOf(line)) {
      return 0;
    }
    return Iterables.size(WORDS.split(withoutBackslash(line))) - (line.startsWith(".") ? 1 : 0);
  }

  private void add(String line, Place place) {
    if (line.startsWith(".")) {
      // A backslash before an empty line must not swallow the next command.
      passOn();
    }
    if (start == null) {
      start = place;
    }
    WORDS.split(withoutBackslash(line)).forEach(words::add);
    if (!line.endsWith("\\")) {
      passOn();
    }
  }

  private void passOn() {
    if (start != null && !words.isEmpty()) {
      reader.accept(List.copyOf(words), start);
    }
    words.clear();
    start = null;
  }

  private static String withoutBackslash(String line) {
    return line.endsWith("\\") ? line.substring(0, line.length() - 1) : line;
  }
}
