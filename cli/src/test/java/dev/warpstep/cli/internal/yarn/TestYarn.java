package dev.warpstep.cli.internal.yarn;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.hama.yarn.ApplicationMaster;
import dev.warpstep.internal.bsp.hama.yarn.ContainerTask;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;

/** A real YARN of one node and a real HDFS, on loopback. Their containers descend from this JVM. */
final class TestYarn implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final MiniDFSCluster hdfs;
  private final MiniYARNCluster yarn = new MiniYARNCluster("warpstep", 1, 1, 1);
  private final Path conf;

  /** Takes further settings for the daemons and their clients. */
  TestYarn(Path home, Map<String, String> more) throws IOException {
    System.setProperty("test.build.data", home.toString());
    YarnConfiguration settings = new YarnConfiguration();
    for (String daemon : List.of("resourcemanager", "nodemanager", "timeline-service")) {
      settings.set("yarn." + daemon + ".hostname", LOOPBACK);
      settings.set("yarn." + daemon + ".bind-host", LOOPBACK);
    }
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
    settings.set("yarn.scheduler.capacity.per-node-heartbeat.multiple-assignments-enabled", "true");
    settings.setInt(YarnConfiguration.YARN_MINICLUSTER_NM_PMEM_MB, 8192);
    settings.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    settings.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    // Else the node waits for this time as it stops.
    settings.setInt(YarnConfiguration.NM_LOG_RETAIN_SECONDS, 0);
    more.forEach(settings::set);
    hdfs = new MiniDFSCluster.Builder(settings, home.resolve("hdfs").toFile()).build();
    yarn.init(settings);
    yarn.start();
    Client.patiently().until(() -> yarn.waitForNodeManagersToConnect(1000));

    Configuration clients = new Configuration(false);
    clients.set("fs.defaultFS", hdfs.getURI().toString());
    for (String key :
        List.of(YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)) {
      clients.set(key, yarn.getConfig().get(key));
    }
    more.forEach(clients::set);
    clients.set(
        JobSettings.JAVA_OPTIONS,
        Client.QUICK_START + " " + more.getOrDefault(JobSettings.JAVA_OPTIONS, ""));
    conf = writeSite(clients, home.resolve("conf"));
  }

  static Path writeSite(Configuration settings, Path folder) throws IOException {
    try (OutputStream out =
        Files.newOutputStream(Files.createDirectories(folder).resolve("yarn-site.xml"))) {
      settings.writeXml(out);
    }
    return folder;
  }

  /** Returns the id that a client printed. */
  static String applicationIn(String messages) {
    Matcher id = Pattern.compile("Submitted (application_\\d+_\\d+) to YARN").matcher(messages);
    assertThat(id.find()).as(messages).isTrue();
    return id.group(1);
  }

  Path conf() {
    return conf;
  }

  DistributedFileSystem files() throws IOException {
    return hdfs.getFileSystem();
  }

  Folder folder(String path) {
    return Storage.folder(hdfs.getURI() + path, hdfs.getConfiguration(0));
  }

  List<ProcessHandle> masters() {
    return processesOf(ApplicationMaster.class);
  }

  List<ProcessHandle> tasks() {
    return processesOf(ContainerTask.class);
  }

  void requireNothingLeftOf(String user) throws IOException {
    Client.patiently().until(() -> masters().isEmpty() && tasks().isEmpty());
    assertThat(folder("/user/" + user + "/.warpstep-staging").list()).isEmpty();
  }

  @Override
  public void close() {
    try (hdfs) {
      yarn.stop();
    }
  }

  private static List<ProcessHandle> processesOf(Class<?> main) {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .filter(process -> process.info().commandLine().orElse("").contains(main.getName()))
        .toList();
  }
}
