package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.cli.internal.option.HelpOption;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.result.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What all subcommands share: help, the two streams, and the choice between text and JSON. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class Subcommand implements Callable<Integer> {
  private static final Duration LONG_WORK = Duration.ofSeconds(10);

  private final long began = System.nanoTime();

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(names = "--json", order = 100, description = "Print one JSON document instead of text.")
  private boolean json;

  @Mixin HelpOption help = new HelpOption();

  /** Does the command's work. Every failure is an exception. */
  abstract void execute() throws IOException;

  @Override
  public final Integer call() throws IOException {
    execute();
    return ExitCode.OK;
  }

  /**
   * Prints the command's one result on stdout, in the form that was asked for. If that fails, the
   * result of long work goes to stderr, since it may be stored nowhere.
   */
  final void print(Supplier<String> text, Supplier<JsonNode> document) {
    String result = json ? Json.text(document.get()) : text.get();
    PrintWriter out = spec.commandLine().getOut();
    out.println(result);
    if (out.checkError() && System.nanoTime() - began > LONG_WORK.toNanos()) {
      messages().println(result);
    }
  }

  /** Returns what warns of the options that were given in vain. */
  final UnusedOptions unused() {
    return new UnusedOptions(spec.commandLine().getParseResult(), messages());
  }

  /** Returns stderr. */
  final PrintWriter messages() {
    return spec.commandLine().getErr();
  }

  /** Starts the JSON document of a command that has no stored format. */
  static ObjectNode newDocument() {
    return Json.object().put(Versions.FIELD, 1);
  }
}
