package dev.warpstep.cli.internal;

import com.google.common.io.Resources;
import dev.warpstep.SimulationException;
import dev.warpstep.cli.internal.command.ClusterCommand;
import dev.warpstep.cli.internal.command.CompareCommand;
import dev.warpstep.cli.internal.command.EstimateCommand;
import dev.warpstep.cli.internal.command.ModelsCommand;
import dev.warpstep.cli.internal.command.NewCommand;
import dev.warpstep.cli.internal.command.PredictCommand;
import dev.warpstep.cli.internal.command.ReportCommand;
import dev.warpstep.cli.internal.command.ReproduceCommand;
import dev.warpstep.cli.internal.command.ResumeCommand;
import dev.warpstep.cli.internal.command.RunCommand;
import dev.warpstep.cli.internal.command.VerifyCommand;
import dev.warpstep.cli.internal.command.YarnCommand;
import dev.warpstep.cli.internal.display.HeapWatch;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. Each subcommand is a class of its own, listed here. */
@Command(
    name = "warpstep",
    description = "Parallel discrete-event simulation in BSP supersteps, on Apache Hama.",
    mixinStandardHelpOptions = true,
    versionProvider = WarpstepCommand.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Examples:",
      "  warpstep compare",
      "  warpstep run closed-network -p lps=256 --engine sync --out results",
      "",
      "Exit status: 0 done, 1 the run failed, 2 bad usage or input."
    })
public final class WarpstepCommand {
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          RunCommand.class,
          ResumeCommand.class,
          CompareCommand.class,
          VerifyCommand.class,
          PredictCommand.class,
          EstimateCommand.class,
          ReproduceCommand.class,
          ReportCommand.class,
          ModelsCommand.class,
          NewCommand.class,
          YarnCommand.class,
          ClusterCommand.class,
          HelpCommand.class);

  @Option(
      names = "--debug",
      scope = ScopeType.INHERIT,
      description = "Add the stack trace to an error.")
  private boolean debug;

  private WarpstepCommand() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    PrintWriter err = writer(System.err);
    // A run whose handler hangs can be given up only from another thread.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, fault) -> {
          if (fault instanceof SimulationException) {
            Runtime.getRuntime().halt(new WarpstepCommand().fail(err, fault));
          }
          LoggerFactory.getLogger(WarpstepCommand.class).error("{} failed", thread, fault);
        });
    HeapWatch.start(warning -> err.println("Warning: " + warning));
    System.exit(execute(writer(System.out), err, args));
  }

  /** Returns the whole command line, with all subcommands. */
  public static CommandLine commandLine() {
    return new WarpstepCommand().withSubcommandsFor();
  }

  /** Reading the options of all subcommands would take a tenth of a short run. */
  private CommandLine withSubcommandsFor(String... args) {
    List<Class<?>> named =
        SUBCOMMANDS.stream()
            .filter(
                type ->
                    args.length > 0
                        && type != HelpCommand.class
                        && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine commandLine = new CommandLine(this);
    (named.isEmpty() ? SUBCOMMANDS : named).forEach(commandLine::addSubcommand);
    return commandLine;
  }

  /** Runs a command and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    WarpstepCommand command = new WarpstepCommand();
    CommandLine commandLine =
        command
            .withSubcommandsFor(args)
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((fault, arguments) -> command.fail(err, fault))
            .setExecutionExceptionHandler((fault, source, parsed) -> command.fail(err, fault));
    if (args.length == 0) {
      commandLine.usage(err);
      return ExitCode.USAGE;
    }
    try {
      int status = commandLine.execute(args);
      if (out.checkError()) {
        err.println("Cannot write to standard output: its disk may be full, or its reader gone.");
        return Math.max(status, ExitCode.SOFTWARE);
      }
      return status;
    } catch (VirtualMachineError | LinkageError fault) {
      return command.fail(err, fault);
    }
  }

  private int fail(PrintWriter err, Throwable fault) {
    err.println(Failures.sentence(fault));
    if (debug) {
      fault.printStackTrace(err);
    }
    return Failures.exitStatus(fault);
  }

  /** Made from the stream itself, the writer hears of the errors that the stream keeps quiet. */
  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Reads the version that the build filled in. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      URL file = Resources.getResource(Version.class, "version.txt");
      return new String[] {"warpstep " + Resources.toString(file, StandardCharsets.UTF_8).strip()};
    }
  }
}
