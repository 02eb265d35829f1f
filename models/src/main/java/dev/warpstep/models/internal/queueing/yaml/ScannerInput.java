package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.model.InputFile;
import dev.warpstep.models.internal.input.Place;
import dev.warpstep.models.internal.input.TextFile;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.reader.StreamReader;

/** The text of a file, made fit for SnakeYAML's scanner. */
final class ScannerInput extends StreamReader {
  private static final int MAX_WORD = 100_000;
  private static final Pattern JSON_START = Pattern.compile("\\s*+\\{\\s*+\"");
  private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(?:(/)|(.))");
  private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^\t*+ [ \t]*+[^\\s#]");
  private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *+\t[ \t]*+[^\\s#]");

  private final String file;
  private final String text;

  private ScannerInput(String file, String text) {
    super(text);
    this.file = file;
    this.text = text;
  }

  static ScannerInput of(InputFile input) {
    // Text pasted from a web page often has no-break spaces.
    String text = TextFile.decode(input).replace('\u00A0', ' ');
    requirePrintable(input.name(), text);
    if (JSON_START.matcher(text).lookingAt()) {
      // SnakeYAML lacks JSON's escaped slash.
      text = JSON_ESCAPE.matcher(text).replaceAll(escape -> escape.group(1) == null ? "$0" : "/");
    } else {
      requireOneKindOfIndent(input.name(), text);
    }
    return new ScannerInput(input.name(), text.replace("\t", "  "));
  }

  int length() {
    return text.length();
  }

  ScannerInput fromStart() {
    return new ScannerInput(file, text);
  }

  /** The scanner's cost grows with the square of a word's length. */
  @Override
  public int peek(int ahead) {
    if (ahead > MAX_WORD) {
      throw here()
          .fault("a word or comment is longer than the limit of " + MAX_WORD + " characters");
    }
    return super.peek(ahead);
  }

  Place here() {
    return new Place(file, getLine() + 1);
  }

  private static void requirePrintable(String file, String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isPrintable(c) && !Character.isSurrogate(c)) {
        throw place(file, text, i)
            .fault(
                "the character U+%04X is not allowed; save the file as UTF-8".formatted((int) c));
      }
    }
  }

  private static void requireOneKindOfIndent(String file, String text) {
    if (text.indexOf('\t') >= 0) {
      var tab = TAB_INDENT.matcher(text);
      if (tab.find() && SPACE_INDENT.matcher(text).find()) {
        throw place(file, text, tab.start())
            .fault("the indentation mixes tabs and spaces; use one of them");
      }
    }
  }

  private static Place place(String file, String text, int index) {
    return new Place(file, 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count());
  }
}
