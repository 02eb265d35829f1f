package dev.warpstep.cli.internal.yarn;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@Tag("cluster")
class YarnRunTest {
  private static final String TINY = "run closed-network -p lps=8 --end 10 --json";

  private static TestYarn yarn;
  private static Depots depots;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    depots = new Depots(home);
    yarn = new TestYarn(home, Map.of());
  }

  @AfterAll
  static void stop() {
    yarn.close();
  }

  @AfterEach
  void nothingIsLeftBehind() throws IOException {
    depots.release();
    yarn.requireNothingLeftOf(System.getProperty("user.name"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sync --peers 5 --container-cores 2", "async --peers 2 --exchange hama"})
  void givesTheSequentialAnswer(String options) throws IOException {
    JsonNode sequential = Outcome.of(TINY + " --engine sequential").succeeded().json();

    Outcome outcome = onYarn(TINY + " --engine " + options).succeeded();

    assertThat(outcome.json().get("digest")).isEqualTo(sequential.get("digest"));
    assertThat(outcome.json().get("metrics")).isEqualTo(sequential.get("metrics"));
    assertThat(outcome.json().at("/events/messages").asLong()).isPositive();
    JsonNode status = status(TestYarn.applicationIn(outcome.err()));
    assertThat(status.get("state").asText()).isEqualTo("succeeded");
    assertThat(status.get("diagnostics").asText()).contains(sequential.get("digest").asText());
  }

  @Test
  void anEstimateOfAModelFileIsTheLocalOne() throws IOException {
    Path network = Path.of(System.getProperty("warpstep.root"), "examples/queueing/mm1.yaml");
    String estimate = "estimate --replications 7 --end 200 --warmup 20 --seed 5 --json --peers 3";

    JsonNode result = onYarn(estimate, network).succeeded().json();

    assertThat(result.get("metrics"))
        .isNotEmpty()
        .isEqualTo(Outcome.of(estimate, network).succeeded().json().get("metrics"));
  }

  @Test
  void aKilledContainerIsReplacedAndCtrlCLeavesACheckpoint() throws Exception {
    Folder out = yarn.folder("/a killed container");
    Outcome interrupted;
    depots.brake();
    try (Client client =
        Client.start(
            folder,
            "warpstep run --yarn --engine async --peers 4 --container-cores 2 --checkpoint-every 0.5",
            depots.with("--conf", yarn.conf(), "--out", out))) {
      client.runsUntil(() -> out.folder("checkpoints").list().size() > 1);
      yarn.tasks().get(0).destroyForcibly();
      client.runsUntilItSays("retry 1 of");
      List<String> before = out.folder("checkpoints").list();
      client.runsUntil(() -> !before.containsAll(out.folder("checkpoints").list()));
      client.pressCtrlC();
      interrupted = client.finish();
    }
    assertThat(interrupted.err())
        .contains("YARN says of container_")
        .doesNotContain("from time 0 ", "retry 2");
    assertThat(status(TestYarn.applicationIn(interrupted.err())).get("state").asText())
        .isEqualTo("stopped");
    depots.release();

    try (Client client = Client.start(folder, Client.resumeCommandOf(interrupted))) {
      assertThat(client.finish().succeeded().err()).contains("Submitted");
    }
    assertThat(Depots.Answer.in(out)).isEqualTo(depots.undisturbed());
  }

  @Test
  void aDetachedRunOutlivesItsMasterAndIsPickedUp() throws Exception {
    Folder out = yarn.folder("/detached");
    String id = detach("--engine sync --peers 3 --checkpoint-every 0.5", out);
    Client.patiently()
        .until(
            () ->
                out.folder("checkpoints").list().size() > 1
                    && status(id).get("progress").asDouble() > 0);
    assertThat(status(id).get("state").asText()).isEqualTo("running");

    ProcessHandle master = yarn.masters().get(0);
    master.destroyForcibly();
    Client.patiently()
        .until(() -> yarn.masters().stream().anyMatch(other -> !other.equals(master)));
    depots.release();
    Outcome pickedUp = Outcome.of("yarn result --json --conf", yarn.conf(), id).succeeded();

    assertThat(pickedUp.err()).containsPattern("Going on from time [0-9.]*[1-9]");
    assertThat(Depots.Answer.in(out)).isEqualTo(depots.undisturbed());
    assertThat(out.list()).contains("report.html").noneMatch(name -> name.startsWith(".writer"));
    assertThat(Outcome.of("yarn result --json --conf", yarn.conf(), id).succeeded().json())
        .isEqualTo(pickedUp.json());
  }

  @Test
  void aRunWaitsForCapacityAndAnotherCanBeStopped() throws Exception {
    Folder out = yarn.folder("/stopped");
    String id = detach("--engine sync --peers 2 --container-memory 4g", out);
    Client.patiently().until(() -> status(id).get("progress").asDouble() > 0);

    try (Client client = Client.start(folder, "warpstep " + TINY + " --yarn --conf", yarn.conf())) {
      client.runsUntilItSays("is waiting for capacity");
      client.pressCtrlC();
      assertThat(client.finish().err()).contains("was stopped");
    }
    JsonNode stopped = Outcome.of("yarn stop --json --conf", yarn.conf(), id).succeeded().json();

    assertThat(stopped.get("state").asText()).isEqualTo("stopped");
    depots.release();
    Outcome.of("resume", stopped.get("folder").asText()).succeeded();
    assertThat(Depots.Answer.in(out)).isEqualTo(depots.undisturbed());
  }

  @Test
  void aHandlersExceptionShowsAtTheClientAndInYarn() throws IOException {
    Outcome outcome = onYarn("run --peers 2 -p failAt=5", depots.with());

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("the depot burnt down").doesNotContain("retry");
    JsonNode status = status(TestYarn.applicationIn(outcome.err()));
    assertThat(status.get("state").asText()).isEqualTo("failed");
    assertThat(status.get("diagnostics").asText()).contains("the depot burnt down");
  }

  @ParameterizedTest
  @CsvSource({
    "--queue night, unknown queue: night",
    "--container-memory 9g, not 9216",
    "--container-cores 64, not 64",
    "--peers 100, can never give",
    "--java-home /$(id), absolute path of letters"
  })
  void whatCanNeverRunIsRefusedAndLeavesNoFile(String options, String complaint)
      throws IOException {
    Outcome outcome = onYarn(TINY + " " + options + " --out", folder);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(complaint).hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMissingJdkIsNamed() {
    Outcome outcome = onYarn(TINY + " --java-home", folder);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains(folder + "/bin/java", "--java-home says where");
  }

  @Test
  void aMuteOrAbsentResourceManagerIsNamed() throws IOException {
    Configuration settings = new Configuration(false);
    String address;
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      address = "127.0.0.1:" + mute.getLocalPort();
      settings.set(YarnConfiguration.RM_ADDRESS, address);
      settings.set("warpstep.silence.seconds", "2");
      TestYarn.writeSite(settings, folder);
      assertThat(Outcome.of("estimate closed-network --yarn --conf", folder).err())
          .contains("ResourceManager at " + address, "no answer");
    }
    assertThat(Outcome.of("estimate closed-network --yarn --conf", folder).err())
        .contains("ResourceManager at " + address, "refused")
        .hasLineCount(1);
  }

  private static String detach(String options, Folder out) throws IOException {
    depots.brake();
    return onYarn("run --detach --json " + options, depots.with("--out", out))
        .succeeded()
        .json()
        .get("application")
        .asText();
  }

  private static JsonNode status(String id) throws IOException {
    return Outcome.of("yarn status --json --conf", yarn.conf(), id).succeeded().json();
  }

  private static Outcome onYarn(String command, Object... more) {
    return Outcome.of(
        command,
        Stream.concat(Stream.of(more), Stream.of("--yarn", "--conf", yarn.conf())).toArray());
  }
}
