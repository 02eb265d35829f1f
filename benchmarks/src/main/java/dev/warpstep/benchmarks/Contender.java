package dev.warpstep.benchmarks;

import dev.warpstep.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A program to measure.
 *
 * @param neighbours the number of busy processes beside it
 */
record Contender(String name, Program program, int neighbours) {
  private static final String BUSY = "busy ";
  private static final Pattern OUTSIDE = Pattern.compile("([\\w.+-]+)=(.*)");

  static Contender parse(String text, @Nullable Path released) {
    String line = text.strip();
    if (line.startsWith(BUSY)) {
      Contender rest = parse(line.substring(BUSY.length()), released);
      return new Contender(BUSY + rest.name, rest.program, rest.neighbours + 1);
    }
    Matcher outside = OUTSIDE.matcher(line);
    List<String> words = Commands.words(outside.matches() ? outside.group(2) : line);
    if (words.isEmpty()) {
      throw new InvalidInputException("The contender '" + text + "' names no program.");
    }
    return outside.matches()
        ? new Contender(outside.group(1), new Program.PholdOnly(words), 0)
        : new Contender(line, builtIn(words, released), 0);
  }

  private static Program builtIn(List<String> words, @Nullable Path released) {
    List<String> placeholders = Program.PholdOnly.ALL_PLACEHOLDERS;
    if (words.equals(List.of("priority-queue"))) {
      return new Program.PholdOnly(Commands.java(List.of(), PriorityQueueLoop.class, placeholders));
    }
    if (words.get(0).equals("ssj")) {
      String list = String.join(" ", words.subList(1, words.size()));
      return new Program.PholdOnly(SsjPhold.command(list, placeholders));
    }
    if (!words.get(0).equals("released")) {
      return new Program.Warpstep(Commands.launcher(), words);
    } else if (released == null || words.size() == 1) {
      throw new InvalidInputException(
          "'released' needs an engine after it, and the option --released LAUNCHER.");
    }
    return new Program.Warpstep(released.toString(), words.subList(1, words.size()));
  }

  /** Runs one of the program's commands beside this contender's neighbours. */
  Measurement measure(List<String> command) throws IOException, InterruptedException {
    List<Process> busy = new ArrayList<>();
    try {
      while (busy.size() < neighbours) {
        busy.add(BusyProcess.start());
      }
      return Measurement.of(command);
    } finally {
      for (Process process : busy) {
        process.destroyForcibly().waitFor();
      }
    }
  }
}
