package dev.warpstep.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.cli.internal.cluster.TestCluster;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
@Tag("cluster")
class ClusterCommandTest {
  @TempDir Path dir;

  @Test
  void showsAKilledGroomAndLeavesNothingBehind() throws Exception {
    List<ProcessHandle> daemons;
    try (TestCluster cluster = TestCluster.start(dir)) {
      daemons = cluster.daemons();
      JsonNode status = cluster.status("--json").json();
      assertThat(status.findValuesAsText("name"))
          .containsExactly("zookeeper", "master", "groom-1", "groom-2");
      assertThat(status.findValuesAsText("address")).allMatch(at -> at.startsWith("127.0.0."));
      assertThat(status.get("freeSlots").asInt()).isEqualTo(6);
      assertThat(cluster.stockConf().resolve("hama-site.xml")).isRegularFile();
      assertThat(cluster.tasks()).isEmpty();
      Outcome.of("cluster start --dir", dir).wasRefusedWith("stop it first");

      cluster.daemon("groom-2").destroyForcibly();
      TestCluster.awaitEndOf(List.of(cluster.daemon("groom-2")));
      assertThat(cluster.status("").out())
          .containsPattern("groom-1 .* running")
          .containsPattern("groom-2 .* dead");
    }

    assertThat(daemons).hasSize(4).noneMatch(TestCluster::runs);
    assertThat(dir.toFile().list())
        .containsExactlyInAnyOrder("cluster.json", "cluster.lock", "conf", "logs");
    assertThat(Outcome.of("cluster stop --dir", dir).succeeded().out()).contains("stopped");
  }

  @Test
  void aDaemonThatEndsFailsTheStartWhichCleansUp() {
    String daemons = System.setProperty("warpstep.daemons", dir.resolve("absent.jar").toString());
    try {
      Outcome outcome = Outcome.of("cluster start --grooms 1 --dir", dir);

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.err()).contains("did not start", ".log").hasLineCount(1);
      assertThat(dir.resolve("work")).doesNotExist();
    } finally {
      System.setProperty("warpstep.daemons", daemons);
    }
  }

  @Test
  void stopSparesAProcessThatHasTakenOverARecordedPid() throws IOException {
    Process stranger = new ProcessBuilder("sleep", "60").start();
    try {
      Files.writeString(
          dir.resolve("cluster.json"),
          """
          {"formatVersion": 1, "sharedFolder": "",
           "daemons": [{"name": "master", "address": "127.0.0.1:1", "pid": %d, "token": "old"}]}"""
              .formatted(stranger.pid()));

      Outcome.of("cluster stop --dir", dir).succeeded();

      assertThat(TestCluster.runs(stranger.toHandle())).isTrue();
    } finally {
      stranger.destroyForcibly();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"formatVersion": 2} | newer Warpstep
          {"formatVersion": 1} | is damaged
          {"formatVersion": 1  | is damaged
          ''                   | is damaged
          """)
  void refusesARecordThatItCannotRead(String record, String words) throws IOException {
    Files.writeString(dir.resolve("cluster.json"), record);

    Outcome.of("cluster status --dir", dir).wasRefusedWith(words);
  }

  @ParameterizedTest
  @CsvSource({
    "start --grooms 0 --dir, --grooms must be from 1",
    "start --tasks-per-groom 0 --dir, --tasks-per-groom must be from 1",
    "start --fs nowhere --dir, --fs must be a URI",
    "start --dir, holds other files",
    "status --dir, No cluster has been started",
    "stop --dir, No cluster has been started",
    "daemon groom --conf, There is no hama-site.xml",
    "daemon grom --conf, groom"
  })
  void refusesBadInputAndLeavesTheFolderAlone(String line, String words) throws IOException {
    Files.createDirectory(dir.resolve("work"));

    Outcome.of("cluster " + line, dir).wasRefusedWith(words);

    assertThat(dir.toFile().list()).containsExactly("work");
  }

  @Test
  void refusesAFileSystemThatDoesNotAnswer() throws IOException {
    int closedPort;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closedPort = socket.getLocalPort();
    }

    Outcome.of("cluster start --fs hdfs://127.0.0.1:" + closedPort + " --dir", dir)
        .wasRefusedWith("Cannot use the file system");
  }
}
