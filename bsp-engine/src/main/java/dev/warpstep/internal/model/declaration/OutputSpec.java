package dev.warpstep.internal.model.declaration;

import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.model.record.RecordCodec;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An output as a model declares it.
 *
 * @param name the name of its file, without ".csv"
 * @param codec the type of its rows
 * @param text its frame, if it is not CSV
 * @param log whether it is for debugging: kept through the warm-up and a failure, and only in the
 *     legs that ask for it
 */
public record OutputSpec(
    String name, RecordCodec<?> codec, @Nullable TextFormat text, boolean log) {
  private static final List<String> LEADING_COLUMNS = List.of("time", "lp");
  private static final Pattern SAFE_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");
  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  /** Refuses a name that is unsafe as a file name, and a component that would double a column. */
  public OutputSpec {
    if (!SAFE_NAME.matcher(name).matches()) {
      throw refusal(
          name,
          "needs a name of 1 to 100 ASCII letters, digits, '.', '_' or '-' that starts with a"
              + " letter or digit");
    }
    if (WINDOWS_DEVICE.matcher(name).matches()) {
      throw refusal(name, "needs another name, since Windows reserves that one for a device");
    }
    for (String column : LEADING_COLUMNS) {
      if (codec.componentNames().contains(column)) {
        throw refusal(
            name, "already has a column '" + column + "', so rename that component of its record");
      }
    }
  }

  /** Describes a CSV file. */
  public OutputSpec(String name, RecordCodec<?> codec) {
    this(name, codec, null, false);
  }

  /** Describes a text file. */
  public static OutputSpec ofText(String fileName, TextFormat text) {
    return new OutputSpec(fileName, RecordCodec.of(TextFormat.Row.class), text, false);
  }

  /** Describes a CSV file for debugging. */
  public static OutputSpec ofLog(String name, RecordCodec<?> codec) {
    return new OutputSpec(name, codec, null, true);
  }

  /** Refuses outputs that would share a file, if only where letter case does not count. */
  public static void requireOwnFiles(List<OutputSpec> outputs) {
    Set<String> files = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (OutputSpec output : outputs) {
      if (!files.add(output.fileName())) {
        throw refusal(
            output.name(),
            output.log
                ? "is the event log, so rename the model's own"
                : "must differ from the other outputs in more than letter case");
      }
    }
  }

  public String fileName() {
    return text == null ? name + ".csv" : name;
  }

  /** Returns what goes before the first row of a time, with its line break. */
  public String heading(double time) {
    String line = text == null ? "" : text.heading().apply(time);
    return line.isEmpty() ? "" : line + "\n";
  }

  public List<String> columns() {
    return Stream.concat(LEADING_COLUMNS.stream(), codec.componentNames().stream()).toList();
  }

  private static InvalidInputException refusal(String name, String fault) {
    return new InvalidInputException("The output '" + name + "' " + fault + ".");
  }
}
