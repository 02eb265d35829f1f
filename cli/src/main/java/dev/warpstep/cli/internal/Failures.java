package dev.warpstep.cli.internal;

import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Suggestions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;

/** Turns whatever went wrong into one sentence and an exit status. */
final class Failures {
  private Failures() {}

  static int exitStatus(Throwable fault) {
    boolean badInput =
        fault instanceof InvalidInputException || fault instanceof ParameterException;
    return badInput ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  static String sentence(Throwable fault) {
    if (Throwables.getRootCause(fault) instanceof OutOfMemoryError) {
      boolean explained =
          fault instanceof SimulationException
              && !String.valueOf(fault.getMessage()).contains("OutOfMemoryError");
      return (explained ? fault.getMessage() : "Java ran out of memory.")
          + " Make the model smaller, or allow more with WARPSTEP_JAVA_OPTS=-Xmx<size>.";
    }
    if (Throwables.getRootCause(fault) instanceof ClassNotFoundException missing
        && !(fault instanceof InvalidInputException)) {
      return "The class "
          + missing.getMessage()
          + " was not found; a model's jar must hold all that it uses.";
    }
    if (fault instanceof ParameterException usage) {
      return usageSentence(usage);
    }
    if (fault instanceof InvalidInputException || fault instanceof SimulationException) {
      return String.valueOf(fault.getMessage());
    }
    if (fault instanceof IOException || fault instanceof UncheckedIOException) {
      return "A file could not be read or written: " + fault.getMessage();
    }
    return "Warpstep failed with " + fault + "; --debug shows where.";
  }

  private static String usageSentence(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    // A stray word comes first: it is often why something else seems to be missing.
    List<String> unmatched = fault.getCommandLine().getUnmatchedArguments();
    if (!unmatched.isEmpty()) {
      String argument = unmatched.get(0);
      if (argument.startsWith("-")) {
        return unknownOption(argument.split("=", 2)[0], command.optionsMap().keySet());
      }
      if (!command.subcommands().isEmpty()) {
        return Suggestions.unknown("command", argument, command.subcommands().keySet());
      }
      return withHelp("Unexpected argument '" + argument + "'", command);
    }
    if (fault instanceof OverwrittenOptionException twice
        && twice.getOverwritten() instanceof OptionSpec option) {
      return option.longestName() + " is given more than once.";
    }
    return withHelp(String.valueOf(fault.getMessage()).replaceFirst("\\.$", ""), command);
  }

  private static String unknownOption(String option, Set<String> known) {
    String sentence = Suggestions.unknown("option", option, known);
    return known.contains("-p") && !sentence.endsWith("?")
        ? sentence + " A model's parameter is set with -p NAME=VALUE."
        : sentence;
  }

  private static String withHelp(String fault, CommandSpec command) {
    return fault + "; see '" + command.qualifiedName() + " --help'.";
  }
}
