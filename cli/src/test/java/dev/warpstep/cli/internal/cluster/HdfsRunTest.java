package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.cli.internal.Depots.Answer;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.server.namenode.AuditLogger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster whose default file system is a real HDFS. */
@Tag("slow")
@Tag("cluster")
class HdfsRunTest {
  private static MiniDFSCluster hdfs;
  private static TestCluster cluster;
  private static Depots depots;
  private static Folder home;

  /** Hears of every call to the NameNode. */
  public static final class Audit implements AuditLogger {
    static final Queue<String> PATHS = new ConcurrentLinkedQueue<>();

    @Override
    public void initialize(Configuration settings) {}

    @Override
    public void logAuditEvent(
        boolean succeeded,
        String user,
        InetAddress from,
        String command,
        String path,
        String target,
        FileStatus status) {
      PATHS.add(String.valueOf(path));
    }
  }

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    depots = new Depots(folder);
    Configuration settings = new Configuration();
    settings.setInt("dfs.heartbeat.interval", 1);
    settings.set("dfs.namenode.audit.loggers", Audit.class.getName());
    settings.setInt("dfs.namenode.safemode.extension", 0);
    hdfs = new MiniDFSCluster.Builder(settings, folder.resolve("hdfs").toFile()).build();
    home = Storage.folder(hdfs.getFileSystem().getHomeDirectory().toString());
    cluster =
        TestCluster.start(
            folder.resolve("cluster"), "--tasks-per-groom", "2", "--fs", hdfs.getURI().toString());
  }

  @AfterAll
  static void stop() {
    try {
      cluster.close();
    } finally {
      hdfs.close();
    }
  }

  @Test
  void anInterruptedRunIsResumedAndReportedFromHdfs(@TempDir Path folder) throws Exception {
    Folder out = home.folder("my run");
    String command;
    depots.brake();
    try (Client client =
        Client.start(
            folder,
            "warpstep run --engine sync --peers 3 --checkpoint-every 1",
            depots.with("--conf", cluster.conf(), "--out", out))) {
      client.runsUntilItSays("GVT");
      Audit.PATHS.clear();
      client.runsUntil(
          () -> Audit.PATHS.stream().filter(path -> path.contains("checkpoint.json")).count() > 2);
      assertThat(Audit.PATHS)
          .allMatch(path -> path.matches(".*/my run/(checkpoints|output-parts|trace|\\.writer).*"));
      client.pressCtrlC();
      command = Client.resumeCommandOf(client.finish());
    } finally {
      depots.release();
    }
    try (Client client = Client.start(folder, command + " --engine async")) {
      client.finish().succeeded();
    }
    Outcome.of("report", out).succeeded();

    assertThat(Answer.in(out)).isEqualTo(depots.undisturbed());
    assertThat(out.list()).contains("checkpoints", "report.html");
    assertThat(out.folder("trace").list()).hasSize(3);
  }

  @Test
  void defaultFoldersLieOnHdfsAndStayOnlyIfUsed() throws IOException {
    String options = " closed-network -p lps=8 --end 3 --peers 2 --json --conf";

    Outcome.of("run --checkpoint-every 0" + options, cluster.conf()).succeeded();
    assertThat(home.contains("warpstep-out")).isFalse();

    home.folder("warpstep-out").createFolder("compare-1");
    Outcome.of("compare" + options, cluster.conf()).succeeded();
    assertThat(home.folder("warpstep-out").list()).containsExactly("compare-1", "compare-2");
    assertThat(home.folder("warpstep-out/compare-2").list())
        .containsExactly("async", "report.html", "sync");
  }
}
