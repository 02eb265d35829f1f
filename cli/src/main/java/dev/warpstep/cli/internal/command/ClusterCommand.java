package dev.warpstep.cli.internal.command;

import dev.warpstep.InvalidInputException;
import dev.warpstep.cli.internal.cluster.LocalCluster;
import dev.warpstep.cli.internal.cluster.Role;
import dev.warpstep.cli.internal.option.HelpOption;
import dev.warpstep.internal.base.text.Labels;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep cluster}. */
@Command(
    name = "cluster",
    description = "Start, inspect or stop a Hama cluster.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      ClusterCommand.Start.class,
      ClusterCommand.Status.class,
      ClusterCommand.Stop.class,
      ClusterCommand.Foreground.class
    })
public final class ClusterCommand {
  @Mixin HelpOption help = new HelpOption();

  /** A command that does something to the cluster in a folder, and then prints its state. */
  private abstract static class InFolder extends Subcommand {
    @Option(
        names = "--dir",
        paramLabel = "DIR",
        description = "The cluster's folder (default: ${DEFAULT-VALUE}).")
    private Path folder = Path.of("warpstep-cluster");

    void change(LocalCluster cluster) throws IOException {}

    @Override
    final void execute() throws IOException {
      LocalCluster cluster = new LocalCluster(folder);
      change(cluster);
      ClusterState state = new ClusterState(cluster.conf(), cluster.daemons(), cluster.load());
      print(state::toText, state::toJson);
    }
  }

  @Command(name = "start", description = "Start a cluster on this machine, on loopback only.")
  static final class Start extends InFolder {
    private static final int MOST = 64;

    @Option(
        names = "--grooms",
        paramLabel = "N",
        description = "Grooms (default: ${DEFAULT-VALUE}).")
    private int grooms = 2;

    @Option(
        names = "--tasks-per-groom",
        paramLabel = "N",
        description = "Task slots of each groom (default: ${DEFAULT-VALUE}).")
    private int tasksPerGroom = 3;

    @Option(
        names = "--fs",
        paramLabel = "URI",
        description = "The file system, such as hdfs://HOST:PORT (default: ${DEFAULT-VALUE}).")
    private URI fileSystem = URI.create("file:///");

    @Override
    void change(LocalCluster cluster) throws IOException {
      checkRange("--grooms", grooms);
      checkRange("--tasks-per-groom", tasksPerGroom);
      if (fileSystem.getScheme() == null || fileSystem.isOpaque()) {
        throw new InvalidInputException(
            "--fs must be a URI such as hdfs://HOST:PORT, not '" + fileSystem + "'.");
      }
      cluster.start(grooms, tasksPerGroom, fileSystem);
    }

    private static void checkRange(String option, int value) {
      if (value < 1 || value > MOST) {
        throw new InvalidInputException(
            option + " must be from 1 to " + MOST + ", not " + value + ".");
      }
    }
  }

  @Command(name = "status", description = "List the daemons and the free task slots.")
  static final class Status extends InFolder {}

  @Command(name = "stop", description = "End the daemons and tasks, and remove temporary folders.")
  static final class Stop extends InFolder {
    @Override
    void change(LocalCluster cluster) throws IOException {
      cluster.stop();
    }
  }

  @Command(name = "daemon", description = "Run one daemon in the foreground.")
  static final class Foreground implements Callable<Integer> {
    @Parameters(paramLabel = "ROLE", description = "zookeeper, master or groom.")
    private String role = "";

    @Option(
        names = "--conf",
        paramLabel = "DIR",
        required = true,
        description = "The folder with the cluster's hama-site.xml.")
    private Path conf = Path.of("");

    @Mixin HelpOption help = new HelpOption();

    @Override
    public Integer call() throws IOException {
      return Labels.parse(Role.class, "daemon", role).runInForeground(conf);
    }
  }
}
