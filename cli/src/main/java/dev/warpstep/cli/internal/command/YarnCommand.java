package dev.warpstep.cli.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.Result;
import dev.warpstep.StopReason;
import dev.warpstep.Yarn;
import dev.warpstep.cli.internal.display.InteractiveRun;
import dev.warpstep.cli.internal.display.ProgressDisplay;
import dev.warpstep.cli.internal.option.HelpOption;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.hama.yarn.Application;
import dev.warpstep.internal.bsp.hama.yarn.ApplicationStatus;
import dev.warpstep.internal.run.client.FollowedRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep yarn}. */
@Command(
    name = "yarn",
    description = "Pick up a run that was left going on YARN.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {YarnCommand.Status.class, YarnCommand.Await.class, YarnCommand.Stop.class})
public final class YarnCommand {
  @Mixin HelpOption help = new HelpOption();

  private abstract static class OnApplication extends Subcommand {
    @Parameters(paramLabel = "APPLICATION", description = "The id that was printed at submission.")
    private String id = "";

    @Option(
        names = "--conf",
        paramLabel = "DIR",
        description = "The cluster's configuration (default: HADOOP_CONF_DIR).")
    private @Nullable Path conf;

    abstract void execute(Application application, HamaRuntime runtime);

    @Override
    final void execute() {
      Yarn options = Yarn.defaults().onNotice(messages()::println);
      HamaRuntime runtime = HamaRuntime.of(Optional.ofNullable(conf), Optional.of(options));
      try (Application application = runtime.yarn().find(id)) {
        execute(application, runtime);
      }
    }

    final void print(ApplicationStatus status) {
      print(() -> text(status), () -> document(status));
    }

    private static String text(ApplicationStatus status) {
      String progress =
          status.state() == ApplicationStatus.State.RUNNING
              ? ", " + (int) (100 * status.progress()) + "% done"
              : "";
      return "%s (%s) in the queue %s: %s%s. %s"
          .formatted(
              status.id(),
              status.name(),
              status.queue(),
              Labels.of(status.state()),
              progress,
              status.diagnostics())
          .strip();
    }

    private static JsonNode document(ApplicationStatus status) {
      return newDocument()
          .put("application", status.id())
          .put("name", status.name())
          .put("queue", status.queue())
          .put("state", Labels.of(status.state()))
          .put("progress", status.progress())
          .put("diagnostics", status.diagnostics())
          .put("folder", FollowedRun.folderOf(status).orElse(null));
    }
  }

  @Command(name = "status", description = "Show its state and progress, or how it ended.")
  static final class Status extends OnApplication {
    @Override
    void execute(Application application, HamaRuntime runtime) {
      print(application.status());
    }
  }

  @Command(
      name = "result",
      description = "Wait for its end, print its result and write its report.")
  static final class Await extends OnApplication {
    @Override
    void execute(Application application, HamaRuntime runtime) {
      application.requireIndependent();
      Result result;
      try (ProgressDisplay display = InteractiveRun.display(messages(), "run")) {
        result = new FollowedRun(application, runtime).await(display, display::warn, () -> false);
      }
      ApplicationStatus status = application.status();
      new RunOutput(this, runtime::folder, List.of(), () -> FollowedRun.folderOf(status))
          .of(() -> result);
      if (result.stopReason() == StopReason.INTERRUPTED) {
        throw status.failure();
      }
    }
  }

  @Command(name = "stop", description = "Have it write a checkpoint and end.")
  static final class Stop extends OnApplication {
    @Override
    void execute(Application application, HamaRuntime runtime) {
      application.requireIndependent();
      application.stop();
      print(application.status());
    }
  }
}
