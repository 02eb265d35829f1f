package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpstep.cli.internal.CheckpointWatch;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.Depots;
import dev.warpstep.cli.internal.Depots.Answer;
import dev.warpstep.cli.internal.ModelJar;
import dev.warpstep.cli.internal.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulations on one cluster of two grooms with two slots each, so three peers must span both. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
@Tag("cluster")
class ClusterRunTest {
  private static final String TINY = "run closed-network -p lps=8 --end 10 --json";
  private static final String EVENT_LOG = "output/event-log.csv";

  /** The first third of its LPs is slow, by so much that any machine would share them out. */
  private static final String LOPSIDED =
      """
    import dev.warpstep.model.*;

    public class Lopsided implements Model {
      private final int pause;
      private final Tally gaps;

      public Lopsided(Setup setup) {
        pause = setup.parameter("pause", "nanoseconds").asInt(2_000_000);
        gaps = setup.statisticsPerLp().tallyWithQuantiles("gap");
        setup.lps(90);
        setup.lookahead(1);
        setup.defaultEnd(120);
      }

      public void start(Lp lp) {
        lp.send(lp.id(), 0);
      }

      public void handle(Lp lp, Event event) {
        if (lp.id() < 30) java.util.concurrent.locks.LockSupport.parkNanos(pause);
        double gap = 1 + lp.random().nextDouble();
        gaps.observe(lp, gap);
        lp.send(lp.random().nextInt(90), gap);
      }
    }
    """;

  private static TestCluster cluster;
  private static Depots depots;

  @TempDir Path folder;

  @BeforeAll
  static void startCluster(@TempDir Path home) throws IOException {
    depots = new Depots(home);
    cluster = TestCluster.start(home.resolve("cluster"), "--tasks-per-groom", "2");
  }

  @AfterAll
  static void stopCluster() {
    cluster.close();
  }

  @AfterEach
  void noTaskIsLeft() throws IOException {
    depots.release();
    TestCluster.awaitEndOf(cluster.tasks());
  }

  @ParameterizedTest
  @CsvSource({
    "sync, direct, 4",
    "sync, hama, 4",
    "async, hama, 4",
    "breathing, direct, 3",
    "window, direct, 3",
    "null-message, direct, 3"
  })
  void tasksOnTwoGroomsGiveTheSequentialDigest(String engine, String exchange, int peers)
      throws IOException {
    JsonNode sequential = Outcome.of(TINY + " --engine sequential").succeeded().json();

    JsonNode result =
        Outcome.of(
                TINY + " --peers",
                peers,
                "--engine",
                engine,
                "--exchange",
                exchange,
                "--conf",
                cluster.conf())
            .succeeded()
            .json();

    assertSameAnswer(result, sequential);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--engine sync --balance auto", "--engine auto"})
  void lpsMoveBetweenTasks(String options) throws IOException {
    Path jar = ModelJar.build(folder.resolve("lopsided.jar"), "Lopsided", LOPSIDED);
    String run = "run Lopsided --json --jar";
    JsonNode sequential =
        Outcome.of(run, jar, "--engine", "sequential", "-p", "pause=0").succeeded().json();

    JsonNode result =
        Outcome.of(
                "run Lopsided --json --peers 3 " + options + " --jar",
                jar,
                "--conf",
                cluster.conf())
            .succeeded()
            .json();

    assertSameAnswer(result, sequential);
    assertThat(result.at("/protocolCounts/movedLps").asLong()).isPositive();
  }

  @Test
  void aSourceFileTravelsToTheTasks() throws IOException {
    Path source = Path.of(System.getProperty("warpstep.root"), "examples/java/MachineShop.java");
    String run = "run --end 300 --json --peers 2";

    JsonNode result = Outcome.of(run, source, "--conf", cluster.conf()).succeeded().json();

    assertSameAnswer(result, Outcome.of(run, source).succeeded().json());
  }

  @Test
  void replicationsOnThreeTasksGiveTheLocalEstimate() throws IOException {
    Path network = Path.of(System.getProperty("warpstep.root"), "examples/queueing/mm1.yaml");
    String estimate = "estimate --replications 7 --end 200 --warmup 20 --seed 5 --json --peers";
    JsonNode local = Outcome.of(estimate, 1, network).succeeded().json();

    JsonNode result = Outcome.of(estimate, 3, network, "--conf", cluster.conf()).succeeded().json();

    assertThat(result.get("metrics")).isNotEmpty().isEqualTo(local.get("metrics"));
    Outcome.of(estimate, 5, network, "--conf", cluster.conf()).wasRefusedWith("have room for 4");
  }

  @Test
  void theOptionsOfAsyncAndTheEventLogReachTheTasks() throws IOException {
    String logged = TINY + " --log all --log-from 2 --log-until 5";
    String tuned = " --cancellation lazy --throttle probabilistic --event-limit 3 --memory 1m";
    Path local = folder.resolve("local");
    JsonNode sequential =
        Outcome.of(logged + " --engine sequential --out", local).succeeded().json();

    JsonNode result =
        Outcome.of(logged + tuned + " --peers 4 --conf", cluster.conf(), "--out", out())
            .succeeded()
            .json();

    assertSameAnswer(result, sequential);
    assertThat(Files.readString(out().resolve(EVENT_LOG)))
        .contains("\"handle\"")
        .isEqualTo(Files.readString(local.resolve(EVENT_LOG)));
    assertThat(result.get("protocolCounts").fieldNames())
        .toIterable()
        .contains("cancellationsAvoided", "throttledSupersteps");
    assertThat(result.at("/events/processed").asLong())
        .isLessThanOrEqualTo(4 * 3 * result.at("/supersteps/total").asLong());
  }

  @Test
  void aHandlersExceptionReachesTheClientAndIsNotRetried() {
    Outcome outcome =
        Outcome.of("run --peers 2 -p failAt=5", depots.with("--conf", cluster.conf()));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("the depot burnt down").doesNotContain("retry");
  }

  @Test
  void aTaskFindsOutsideStateThatShowsOnlyAsTheModelRuns() throws IOException {
    String source =
        LOPSIDED
            .replace("private final int pause;", "private int pause;")
            .replace("gaps.observe(lp, gap);", "java.util.List.of(this).get(0).pause ^= 1;");
    Path jar = ModelJar.build(folder.resolve("lopsided.jar"), "Lopsided", source);

    Outcome outcome = Outcome.of("run Lopsided --peers 2 --jar", jar, "--conf", cluster.conf());

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("failed at time", "changes the field Lopsided.pause");
  }

  @Test
  void morePeersThanSlotsAreRefused() {
    Outcome.of(TINY + " --peers 5 --conf", cluster.conf(), "--out", folder)
        .wasRefusedWith("room for 4 peers, not 5");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aStudySaysHowManySlotsItNeeds() {
    Outcome.of("reproduce --conf", cluster.conf())
        .wasRefusedWith("up to 64 peers, but the cluster has room for 4");
  }

  @Test
  void anUnwritableOutputFolderIsNamed() throws IOException {
    Path out = Files.createFile(folder.resolve("file")).resolve("run");

    Outcome.of(TINY + " --peers 2 --conf", cluster.conf(), "--out", out)
        .wasRefusedWith("Cannot write to " + out);
  }

  @Test
  void anUnreachableMasterIsNamed() throws IOException {
    String address;
    try (ServerSocket closed = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      address = "127.0.0.1:" + closed.getLocalPort();
    }
    Files.writeString(
        folder.resolve("hama-site.xml"),
        "<configuration><property><name>bsp.master.address</name><value>%s</value></property></configuration>"
            .formatted(address));

    Outcome outcome = Outcome.of(TINY + " --conf", folder);

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("master at " + address).hasLineCount(1);
  }

  @Test
  void aKilledTaskIsRecoveredFrom() throws Exception {
    try (Client client = startAndAwaitCheckpoints("async")) {
      cluster.tasks().get(0).destroyForcibly();

      assertRecovers(client, 4);
    }
  }

  @Test
  void aKilledClientsTasksCleanUpAndItsRunIsResumed() throws Exception {
    List<ProcessHandle> tasks;
    try (Client client = startAndAwaitCheckpoints("sync")) {
      tasks = cluster.tasks();
      assertThat(cluster.jobFolders()).isNotEmpty();
      client.runsUntil(new CheckpointWatch(out())::isWritingAnother);
    }
    Client.patiently().until(() -> cluster.jobFolders().isEmpty());
    TestCluster.awaitEndOf(tasks);
    depots.release();

    Outcome.of("resume --engine async --peers 2 --conf", cluster.conf(), out()).succeeded();

    assertThat(Answer.in(out())).isEqualTo(depots.undisturbed());
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aKilledGroomIsRecoveredFromAndLaterJobsFitWhatIsLeft() throws Exception {
    Path earlier = folder.resolve("earlier");
    Outcome.of(TINY + " --peers 4 --checkpoint-every 60 --out", earlier).succeeded();
    try (Client client = startAndAwaitCheckpoints("async")) {
      List<ProcessHandle> tasks = cluster.tasks();
      cluster.daemon("groom-2").destroyForcibly();

      assertRecovers(client, 2);
      TestCluster.awaitEndOf(tasks);
    }

    JsonNode resumed =
        Outcome.of("resume --end 20 --json --conf", cluster.conf(), earlier).succeeded().json();

    assertThat(resumed.get("peers").asInt()).isEqualTo(2);
  }

  private Client startAndAwaitCheckpoints(String engine) throws IOException {
    depots.brake();
    Client client =
        Client.start(
            folder,
            "warpstep run --json --peers 4 --checkpoint-every 0.5",
            depots.with("--engine", engine, "--conf", cluster.conf(), "--out", out()));
    try {
      client.runsUntil(new CheckpointWatch(out())::hasSeveral);
      assertThat(cluster.tasksOf("groom-1")).hasSize(1);
      assertThat(cluster.tasksOf("groom-2")).hasSize(1);
      return client;
    } catch (RuntimeException | AssertionError e) {
      client.close();
      throw e;
    }
  }

  private void assertRecovers(Client client, int peers) throws Exception {
    client.runsUntilItSays("retry 1 of");
    depots.release();
    Outcome outcome = client.finish().succeeded();

    assertThat(outcome.err()).doesNotContain("from time 0 ", "retry 2");
    assertThat(outcome.json().get("peers").asInt()).isEqualTo(peers);
    assertThat(Answer.in(out())).isEqualTo(depots.undisturbed());
  }

  private Path out() {
    return folder.resolve("the run");
  }

  private static void assertSameAnswer(JsonNode result, JsonNode sequential) {
    assertThat(result.get("digest")).isEqualTo(sequential.get("digest"));
    assertThat(result.get("metrics")).isEqualTo(sequential.get("metrics"));
    assertThat(result.at("/events/messages").asLong()).isPositive();
  }
}
