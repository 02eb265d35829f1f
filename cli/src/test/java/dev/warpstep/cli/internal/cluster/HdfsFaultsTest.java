package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.cli.internal.faults.Relay;
import dev.warpstep.internal.files.filesystem.Storage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.hdfs.MiniDFSNNTopology;
import org.apache.hadoop.hdfs.server.namenode.ha.ConfiguredFailoverProxyProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster run on an HDFS with two NameNodes and three DataNodes rides out their faults. */
@Tag("slow")
@Tag("cluster")
class HdfsFaultsTest {
  private static final String SERVICE = "pair";

  private static MiniDFSCluster hdfs;
  private static TestCluster cluster;
  private static Depots depots;
  private static Path conf;
  private static int active;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    depots = new Depots(home);
    Configuration settings = new Configuration();
    settings.setInt("dfs.namenode.safemode.extension", 0);
    settings.setInt("dfs.heartbeat.interval", 1);
    hdfs =
        new MiniDFSCluster.Builder(settings, home.resolve("hdfs").toFile())
            .nnTopology(MiniDFSNNTopology.simpleHATopology())
            .numDataNodes(3)
            .build();
    hdfs.transitionToActive(active);
    cluster = TestCluster.start(home.resolve("cluster"), "--tasks-per-groom", "2");
    conf = withService(home.resolve("conf"), SERVICE, nameNode(0), nameNode(1));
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
  void aFailoverSafeModeAndARestart() throws Exception {
    Outcome outcome =
        runThrough(
            conf,
            "hdfs://" + SERVICE + "/outages",
            HdfsFaultsTest::failOver,
            () -> DisturbedRun.safeModeOf(hdfs.getFileSystem(active)),
            HdfsFaultsTest::restartActive);

    assertThat(outcome.err()).doesNotContain("sign of life", "\tat ");
  }

  @Test
  void aLostDataNode() throws Exception {
    List<MiniDFSCluster.DataNodeProperties> stopped = new ArrayList<>();
    try {
      Outcome outcome =
          runThrough(
              conf, "hdfs://" + SERVICE + "/datanode", () -> stopped.add(hdfs.stopDataNode(0)));

      assertThat(outcome.err()).doesNotContain("retry", "incomplete");
    } finally {
      hdfs.restartDataNode(stopped.get(0));
    }
  }

  @Test
  void aFirstNameNodeThatIsSilentIsPassedOverOnceByEachProcess() throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
      Path deaf =
          withService(
              folder.resolve("conf"),
              "deaf",
              "127.0.0.1:" + silent.getLocalPort(),
              nameNode(active));
      // By default each process tries the NameNodes in an order of its own, chosen at random.
      TestCluster.copyWith(deaf, deaf, "dfs.client.failover.random.order", "false");
      TestCluster.copyWith(deaf, deaf, "ipc.client.rpc-timeout.ms", "2000");
      TestCluster.copyWith(deaf, deaf, "ipc.ping.interval", "1000");

      runThrough(deaf, "hdfs://deaf/silent");

      // The client, its task, and this test as it reads the answer.
      assertThat(connectionsWaitingAt(silent)).isBetween(1, 3);
    }
  }

  @Test
  void moreLostTasksThanRetriesIfEachFollowsACheckpoint() throws Exception {
    DisturbedRun.Fault kill = () -> cluster.tasks().get(0).destroyForcibly();

    Outcome outcome = runThrough(conf, "hdfs://" + SERVICE + "/kills", kill, kill, kill, kill);

    assertThat(outcome.err().lines().filter(line -> line.contains("(retry 1 of 3)"))).hasSize(4);
  }

  @Test
  void aTaskThatPausesForLessThanTheSilenceLimit() throws Exception {
    Path patient =
        TestCluster.copyWith(conf, folder.resolve("conf"), "warpstep.silence.seconds", "120");

    Outcome outcome =
        runThrough(
            patient,
            "hdfs://" + SERVICE + "/pause",
            () -> {
              ProcessHandle task = cluster.tasks().get(0);
              TestCluster.signal(task, "STOP");
              Thread.sleep(14_000);
              TestCluster.signal(task, "CONT");
            });

    assertThat(outcome.err()).doesNotContain("retry");
  }

  @Test
  void anEstimateLosesNoFinishedReplicationWithATask() throws Exception {
    Relay relay = new Relay(folder);
    Path brake = Files.createFile(folder.resolve("brake"));
    String estimate = "estimate --peers 2 --replications 200 --json";
    Path out = folder.resolve("out");
    try (Client client =
        Client.start(
            folder,
            "warpstep " + estimate,
            relay.with("-p", "brake=" + brake, "--conf", conf, "--out", out))) {
      client.runsUntil(() -> Storage.folder(out + "/estimate-journal").list().size() > 2);
      cluster.tasks().get(0).destroyForcibly();
      client.runsUntilItSays("pieces that are left");
      Files.delete(brake);
      Outcome outcome = client.finish().succeeded();

      assertThat(outcome.err()).containsPattern("with the 1\\d\\d pieces");
      assertThat(outcome.json().get("metrics"))
          .isEqualTo(Outcome.of(estimate, relay.with()).json().get("metrics"));
    }
  }

  @Test
  void aFolderThatTheTasksDoNotShareIsRefusedAndLeftEmpty() throws Exception {
    // This path leads each process to its own working folder.
    try (Client client =
        Client.start(
            folder, "warpstep run phold --peers 2 --out /proc/self/cwd/out --conf", conf)) {
      client.finish().wasRefusedWith("does not share");
    }
    assertThat(folder.resolve("out")).isEmptyDirectory();
  }

  @Test
  void aFrozenOrDeadZooKeeperIsNamed() throws Exception {
    Path hasty =
        TestCluster.copyWith(conf, folder.resolve("hasty"), "warpstep.silence.seconds", "2");
    Path elsewhere =
        TestCluster.copyWith(
            conf, folder.resolve("dead"), "hama.zookeeper.property.clientPort", closedPort());
    assertThat(Outcome.of("run phold --peers 2 --conf", elsewhere).err())
        .contains("ZooKeeper", "refused");

    TestCluster.signal(cluster.daemon("zookeeper"), "STOP");
    try {
      assertThat(Outcome.of("run phold --peers 2 --conf", hasty).err())
          .contains("ZooKeeper", "timed out");
    } finally {
      TestCluster.signal(cluster.daemon("zookeeper"), "CONT");
    }
  }

  private Outcome runThrough(Path site, String location, DisturbedRun.Fault... faults)
      throws Exception {
    return new DisturbedRun(cluster, depots, folder).through(site, location, faults);
  }

  private static void failOver() throws IOException {
    hdfs.transitionToStandby(active);
    active = 1 - active;
    hdfs.transitionToActive(active);
  }

  private static void restartActive() throws IOException {
    hdfs.restartNameNode(active);
    hdfs.transitionToActive(active);
  }

  private static String nameNode(int index) {
    return "127.0.0.1:" + hdfs.getNameNodePort(index);
  }

  private static Path withService(Path copy, String service, String first, String second)
      throws IOException {
    TestCluster.copyWith(cluster.conf(), copy, "dfs.nameservices", service);
    TestCluster.copyWith(copy, copy, "dfs.ha.namenodes." + service, "a,b");
    TestCluster.copyWith(copy, copy, "dfs.namenode.rpc-address." + service + ".a", first);
    TestCluster.copyWith(copy, copy, "dfs.namenode.rpc-address." + service + ".b", second);
    return TestCluster.copyWith(
        copy,
        copy,
        "dfs.client.failover.proxy.provider." + service,
        ConfiguredFailoverProxyProvider.class.getName());
  }

  private static int connectionsWaitingAt(ServerSocket server) throws IOException {
    server.setSoTimeout(100);
    int count = 0;
    while (catchThrowable(() -> server.accept().close()) == null) {
      count++;
    }
    return count;
  }

  private static String closedPort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return Integer.toString(socket.getLocalPort());
    }
  }
}
