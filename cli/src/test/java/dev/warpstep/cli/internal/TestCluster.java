package dev.warpstep.cli.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.cluster.DaemonProcess;
import dev.warpstep.cli.internal.cluster.LocalCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A real cluster on loopback, started and stopped by the command. */
final class TestCluster implements AutoCloseable {
  private final Path dir;
  private final Map<String, ProcessHandle> daemons = new LinkedHashMap<>();

  private TestCluster(Path dir) throws IOException {
    this.dir = dir;
    for (DaemonProcess daemon : new LocalCluster(dir).daemons()) {
      daemons.put(daemon.name(), daemon.handle().orElseThrow());
    }
  }

  /** Starts it in a new or empty folder, with further arguments for {@code cluster start}. */
  static TestCluster start(Path dir, String... extraArgs) throws IOException {
    Object[] arguments = Stream.concat(Stream.of(dir), Stream.of(extraArgs)).toArray();
    Outcome.of("cluster start --dir", arguments).succeeded();
    return new TestCluster(dir);
  }

  Path conf() {
    return new LocalCluster(dir).conf();
  }

  List<ProcessHandle> daemons() {
    return List.copyOf(daemons.values());
  }

  /** Returns zookeeper, master, groom-1, groom-2 and so on. */
  ProcessHandle daemon(String name) {
    return Objects.requireNonNull(daemons.get(name), name);
  }

  /** Returns the task processes of all living grooms. */
  List<ProcessHandle> tasks() {
    return daemons.keySet().stream().flatMap(name -> tasksOf(name).stream()).toList();
  }

  /** Leaves out the short-lived commands, such as chmod, that Hadoop forks. */
  List<ProcessHandle> tasksOf(String groom) {
    return daemon(groom)
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("TaskClassLoader"))
        .toList();
  }

  /** Returns the document of {@code cluster status --json}. */
  JsonNode status() throws IOException {
    return Outcome.of("cluster status --json --dir", dir).succeeded().json();
  }

  /** Unlike {@link ProcessHandle#isAlive}, this is false for a dead orphan that nobody reaps. */
  static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @Override
  public void close() {
    Outcome.of("cluster stop --dir", dir).succeeded();
  }
}
