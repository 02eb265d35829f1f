package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.ByteStreams;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.cli.internal.Client;
import dev.warpstep.cli.internal.ModelJar;
import dev.warpstep.cli.internal.Outcome;
import dev.warpstep.cli.internal.cluster.Drill.Part;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import dev.warpstep.internal.bsp.job.Job;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.BSPTask;
import org.apache.hama.bsp.Directive;
import org.apache.hama.bsp.DispatchTasksDirective;
import org.apache.hama.bsp.GroomServerAction;
import org.apache.hama.bsp.Task;
import org.apache.hama.bsp.TaskAttemptID;
import org.apache.hama.bsp.TaskID;
import org.apache.hama.ipc.GroomProtocol;
import org.apache.hama.ipc.HamaRPCProtocolVersion;
import org.apache.hama.ipc.RPC;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs on one real cluster, so each test also shows that the cluster outlived the one before. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Timeout(120)
@Tag("slow")
@Tag("cluster")
class ClusterRuntimeTest {
  private static final int LAST = Integer.MAX_VALUE;

  @TempDir static Path dir;
  private static TestCluster cluster;
  private static HamaRuntime runtime;

  @TempDir Path folder;
  private final Listener listener = new Listener();

  private static final class Listener implements Job.Monitor {
    final List<Frame> reports = new CopyOnWriteArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    Runnable onFirstReport = () -> {};
    volatile boolean stop;

    @Override
    public void report(Frame progress) {
      reports.add(progress);
      if (reports.size() == 1) {
        onFirstReport.run();
      }
    }

    @Override
    public boolean stopRequested() {
      return stop;
    }

    @Override
    public void warn(String warning) {
      warnings.add(warning);
    }
  }

  @BeforeAll
  static void startCluster() throws IOException {
    cluster = TestCluster.start(dir, "--tasks-per-groom", "2");
    runtime = HamaRuntime.configuredBy(cluster.conf());
  }

  @AfterAll
  static void stopCluster() {
    cluster.close();
  }

  @AfterEach
  @Timeout(30)
  void nothingIsLeftBehind() throws IOException {
    TestCluster.awaitEndOf(cluster.tasks());
    assertThat(cluster.jobFolders()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Exchange.class)
  void framesReportsAndResultsArriveInOrder(Exchange exchange) {
    List<Frame> results = submit(runtime, Part.TRADE, 4, exchange);

    assertThat(results)
        .extracting(result -> result.get(Drill.RESULT_WORDS - 1) - (Drill.RESULT_WORDS - 1))
        .containsExactly(0L, 1L, 2L, 3L);
    assertThat(listener.reports)
        .extracting(report -> report.get(0))
        .isEqualTo(LongStream.range(0, Drill.SUPERSTEPS).boxed().toList());
    assertThat(listener.warnings).hasSize(exchange == Exchange.HAMA ? 1 : 0);
  }

  @Test
  void aStopRequestReachesTheTasks() {
    listener.onFirstReport = () -> listener.stop = true;

    assertThat(submit(runtime, Part.UNTIL_STOPPED, 2, Exchange.DIRECT)).hasSize(2);
  }

  @Test
  void aTasksFailureComesWithItsStackTrace() {
    assertThatThrownBy(() -> submit(runtime, Part.CRASH, 2, Exchange.HAMA))
        .isInstanceOf(SimulationException.class)
        .hasMessage("Peer 1 failed: java.lang.IllegalStateException: a bug")
        .hasStackTraceContaining("Drill.run");
  }

  @Test
  void classesFromAJarAndFromAFolderTravel() throws Exception {
    Path jar = ModelJar.build(folder.resolve("a model.jar"), "Packed", supplierOf("Packed", 41));
    Path classFolder = ModelJar.compile(folder, "Loose", supplierOf("Loose", 42));
    URL[] homes = {jar.toUri().toURL(), classFolder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(homes)) {
      List<Class<?>> classes =
          List.of(loader.loadClass("mine.Packed"), loader.loadClass("mine.Loose"));

      Frame answers =
          runtime.submit(Part.CALL_USER_CLASSES.job(1, Exchange.DIRECT, classes, listener)).get(0);

      assertThat(List.of(answers.get(0), answers.get(1))).containsExactly(41L, 42L);
    }
  }

  @Test
  void theHamaExchangeWarnsOfItsLimitAndStopsThere() throws IOException {
    HamaRuntime limited = runtimeWith("warpstep.hama.supersteps.maximum", "5");

    assertThatThrownBy(() -> submit(limited, Part.TRADE, 2, Exchange.HAMA))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("fails after 5")
        .hasMessage(listener.warnings.get(0));
  }

  @ParameterizedTest
  @EnumSource(Exchange.class)
  void aKilledTaskEndsTheJob(Exchange exchange) {
    listener.onFirstReport = () -> cluster.tasks().get(0).destroyForcibly();

    assertThatThrownBy(() -> submit(runtime, Part.UNTIL_STOPPED, 3, exchange))
        .isInstanceOf(PeerLostException.class);
  }

  @Test
  void anInterruptEndsTheJobAndIsKept() {
    listener.onFirstReport = Thread.currentThread()::interrupt;

    assertThatThrownBy(() -> submit(runtime, Part.UNTIL_STOPPED, 2, Exchange.HAMA))
        .hasMessage("The run was interrupted.");
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void morePeersThanSlotsAreRefused() {
    int slots = runtime.capacity();

    assertThatThrownBy(() -> submit(runtime, Part.TRADE, slots + 1, Exchange.DIRECT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Cannot run " + (slots + 1) + " peers", "room for " + slots);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMasterRefusesAJobWithoutTheClustersSecret(boolean withAnother) throws IOException {
    Path other = Files.write(folder.resolve("other"), Secret.random().bytes());
    HamaRuntime stranger = runtimeWith(ClusterSecret.FILE, withAnother ? other.toString() : " ");

    assertThatThrownBy(() -> submit(stranger, Part.TRADE, 2, Exchange.DIRECT))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageMatching("The master at .* refuses: the job is not signed .*");
  }

  @Test
  void aGroomRefusesAnUnsignedTask() throws IOException {
    BSPJobID job = new BSPJobID("stranger", 1);
    Task task =
        new BSPTask(
            job, folder + "/job.xml", new TaskAttemptID(new TaskID(job, 0), 0), 0, null, null);
    GroomProtocol groom =
        (GroomProtocol)
            RPC.getProxy(
                GroomProtocol.class,
                HamaRPCProtocolVersion.versionID,
                Addresses.parse(cluster.addressOf("groom-1")),
                new Configuration());
    try {
      // The class of this action is not public.
      GroomServerAction action =
          GroomServerAction.createAction(GroomServerAction.ActionType.LAUNCH_TASK);
      DataOutputBuffer bytes = new DataOutputBuffer();
      task.write(bytes);
      action.readFields(ByteStreams.newDataInput(bytes.getData()));
      Directive launch = new DispatchTasksDirective(new GroomServerAction[] {action});
      assertThatThrownBy(() -> groom.dispatch(launch)).hasMessageContaining("not signed");
    } finally {
      RPC.stopProxy(groom);
    }
  }

  @Test
  void aMuteOrAbsentMasterIsNamed() throws IOException {
    HamaRuntime elsewhere;
    String address;
    try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      address = "127.0.0.1:" + mute.getLocalPort();
      elsewhere = runtimeWith("bsp.master.address", address);
      assertThatThrownBy(elsewhere::capacity).hasMessageContainingAll(address, "no answer");
    }
    assertThatThrownBy(() -> submit(elsewhere, Part.TRADE, 2, Exchange.DIRECT))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining(address)
        .hasMessageNotContaining("\n");
  }

  @Test
  void predictMeasuresTheClusterOnTasksWithTheStockOptions() {
    Outcome.of("predict phold -p lps=16 --end 10 --peers 2 --conf", cluster.stockConf())
        .succeeded();
  }

  @Test
  @Order(LAST)
  void aKilledGroomEndsTheJobAndTheOtherTakesTheNext() throws IOException {
    int slots = runtime.capacity();
    List<ProcessHandle> tasks = new ArrayList<>();
    listener.onFirstReport =
        () -> {
          tasks.addAll(cluster.tasks());
          cluster.daemon("groom-2").destroyForcibly();
        };

    assertThatThrownBy(() -> submit(runtime, Part.UNTIL_STOPPED, slots, Exchange.HAMA))
        .isInstanceOf(PeerLostException.class);

    assertThat(runtime.capacity()).isEqualTo(slots / 2);

    Client.patiently().until(() -> cluster.status("").out().contains("2 of 2 task slots are free"));
    assertThat(cluster.status("--json").json().get("grooms").asInt()).isOne();
    assertThat(submit(runtime, Part.TRADE, slots / 2, Exchange.DIRECT)).hasSize(slots / 2);
    assertThat(tasks).hasSize(slots).noneMatch(TestCluster::runs);
  }

  private List<Frame> submit(HamaRuntime on, Part part, int peers, Exchange exchange) {
    return on.submit(part.job(peers, exchange, List.of(), listener));
  }

  private HamaRuntime runtimeWith(String key, String value) throws IOException {
    return HamaRuntime.configuredBy(TestCluster.copyWith(cluster.conf(), folder, key, value));
  }

  private static String supplierOf(String className, int answer) {
    return "package mine; public class %s implements java.util.function.LongSupplier { public long getAsLong() { return %s; } }"
        .formatted(className, answer);
  }
}
