package dev.warpstep.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.cli.internal.cluster.DaemonProcess;
import dev.warpstep.cli.internal.cluster.LocalCluster;
import dev.warpstep.cli.internal.cluster.Role;
import dev.warpstep.internal.hama.ClusterLoad;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
final class ClusterCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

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
      List<DaemonProcess> daemons = cluster.daemons();
      Optional<ClusterLoad> load = cluster.load();
      print(
          () ->
              daemons.isEmpty() ? "The cluster is stopped." : toText(cluster.conf(), daemons, load),
          () -> toJson(cluster.conf(), daemons, load));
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

    @Option(
        names = {"-h", "--help"},
        usageHelp = true,
        description = "Show this help.")
    boolean help;

    @Override
    public Integer call() throws IOException {
      return Role.named(role).runInForeground(conf);
    }
  }

  private static String toText(Path conf, List<DaemonProcess> daemons, Optional<ClusterLoad> load) {
    Table table = new Table();
    for (DaemonProcess daemon : daemons) {
      String state = daemon.handle().isPresent() ? "running" : "dead";
      table.add(List.of(daemon.name(), daemon.address(), "pid " + daemon.pid(), state));
    }
    return table.asText()
        + "\n"
        + load.map(
                known ->
                    known.freeSlots()
                        + " of "
                        + known.slots()
                        + " task slots are free. Use --conf "
                        + conf)
            .orElse("The master does not answer.");
  }

  private static JsonNode toJson(
      Path conf, List<DaemonProcess> daemons, Optional<ClusterLoad> load) {
    ClusterLoad figures = load.orElse(new ClusterLoad(0, 0, 0));
    ObjectNode document =
        Subcommand.newDocument()
            .put("conf", conf.toString())
            .put("masterAnswers", load.isPresent())
            .put("grooms", figures.grooms())
            .put("slots", figures.slots())
            .put("freeSlots", figures.freeSlots());
    ArrayNode entries = document.putArray("daemons");
    for (DaemonProcess daemon : daemons) {
      entries
          .addObject()
          .put("name", daemon.name())
          .put("address", daemon.address())
          .put("pid", daemon.pid())
          .put("running", daemon.handle().isPresent());
    }
    return document;
  }
}
