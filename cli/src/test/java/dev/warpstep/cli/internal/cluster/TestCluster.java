package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A real cluster on loopback, started and stopped by the command. */
public final class TestCluster implements AutoCloseable {
  private static final String SITE = "hama-site.xml";

  private final Path dir;
  private final Map<String, ProcessHandle> daemons = new LinkedHashMap<>();

  private TestCluster(Path dir) throws IOException {
    this.dir = dir;
    for (DaemonProcess daemon : new LocalCluster(dir).daemons()) {
      daemons.put(daemon.name(), daemon.handle().orElseThrow());
    }
    copyWith(
        stockConf(), conf(), "warpstep.task.java.opts", "-Xms64m -Xmx1g " + Client.QUICK_START);
  }

  /** Starts it in a new or empty folder, with further arguments for {@code cluster start}. */
  public static TestCluster start(Path dir, String... extraArgs) throws IOException {
    Object[] arguments = Stream.concat(Stream.of(dir), Stream.of(extraArgs)).toArray();
    Outcome.of("cluster start --dir", arguments).succeeded();
    return new TestCluster(dir);
  }

  /** Returns a client's configuration whose tasks start quickly. */
  Path conf() {
    return stockConf().resolve("quick");
  }

  /** Returns the client's configuration as {@code cluster start} wrote it. */
  public Path stockConf() {
    return new LocalCluster(dir).conf();
  }

  /** Copies a configuration folder with one setting changed, and returns the copy. */
  static Path copyWith(Path conf, Path copy, String key, String value) throws IOException {
    Configuration settings = settingsIn(conf);
    settings.set(key, value);
    try (OutputStream out = Files.newOutputStream(Files.createDirectories(copy).resolve(SITE))) {
      settings.writeXml(out);
    }
    return copy;
  }

  /** Returns the names of the folders that jobs have on the shared file system. */
  List<String> jobFolders() throws IOException {
    return HamaRuntime.configuredBy(conf()).folder(settingsIn(conf()).get("bsp.system.dir")).list();
  }

  public List<ProcessHandle> daemons() {
    return List.copyOf(daemons.values());
  }

  /** Returns zookeeper, master, groom-1, groom-2 and so on. */
  public ProcessHandle daemon(String name) {
    return Objects.requireNonNull(daemons.get(name), name);
  }

  String addressOf(String name) throws IOException {
    return new LocalCluster(dir)
        .daemons().stream()
            .filter(daemon -> daemon.name().equals(name))
            .findAny()
            .orElseThrow()
            .address();
  }

  /** Returns the task processes of all living grooms. */
  public List<ProcessHandle> tasks() {
    return daemons.keySet().stream().flatMap(name -> tasksOf(name).stream()).toList();
  }

  /** Leaves out the short-lived commands, such as chmod, that Hadoop forks. */
  List<ProcessHandle> tasksOf(String groom) {
    return daemon(groom)
        .children()
        .filter(child -> child.info().commandLine().orElse("").contains("TaskClassLoader"))
        .toList();
  }

  /** Returns what {@code cluster status} prints with these options. */
  public Outcome status(String options) {
    return Outcome.of("cluster status " + options + " --dir", dir).succeeded();
  }

  public static void signal(ProcessHandle process, String name)
      throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  public static void awaitEndOf(List<ProcessHandle> processes) {
    Client.patiently().until(() -> processes.stream().noneMatch(TestCluster::runs));
  }

  /** Unlike {@link ProcessHandle#isAlive}, this is false for a dead orphan that nobody reaps. */
  public static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  @Override
  public void close() {
    Outcome.of("cluster stop --dir", dir).succeeded();
  }

  private static Configuration settingsIn(Path conf) {
    Configuration settings = new Configuration(false);
    settings.addResource(new org.apache.hadoop.fs.Path(conf.resolve(SITE).toUri()));
    return settings;
  }
}
