package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.input.MemoryFile;
import dev.warpstep.models.internal.queueing.network.Network;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Network files for tests. */
final class Samples {
  static final Path ROOT = Path.of(System.getProperty("warpstep.root"));
  static final Path EXAMPLES = ROOT.resolve("examples/queueing");

  private static final Pattern UNITS = Pattern.compile("<([\\d.]+)>");

  private Samples() {}

  static Network read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  static Network read(byte[] content) {
    return YamlReader.read(new MemoryFile("net.yaml", content));
  }

  /** Returns a file whose stations start on line 3. */
  static String stations(String... entries) {
    return "version: 1\nstations:\n  " + String.join("\n  ", entries) + "\n";
  }

  /** Replaces each time such as {@code <3>} by so many units, which are a decimal or 1/N. */
  static String inUnits(String text, String unit) {
    return UNITS
        .matcher(text)
        .replaceAll(
            units ->
                unit.startsWith("1/")
                    ? units.group(1) + unit.substring(1)
                    : new BigDecimal(units.group(1)).multiply(new BigDecimal(unit)).toString());
  }

  static String example(String name) throws IOException {
    return Files.readString(EXAMPLES.resolve(name));
  }

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList();
    }
  }
}
