package dev.warpstep.internal.bsp.exchange.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Port;
import dev.warpstep.internal.bsp.connection.Secret;
import dev.warpstep.internal.bsp.connection.Sockets;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.exchange.Reduction;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.exchange.Transport;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tasks as threads, joined by real sockets on loopback. */
@Timeout(60)
@Tag("slow")
class MeshTest {
  private static final Secret SECRET = Secret.random();
  private static final ConnectionSettings STANDARD =
      ConnectionSettings.of(SECRET, false, Duration.ofSeconds(8));
  private static final ConnectionSettings IMPATIENT =
      new ConnectionSettings(SECRET, false, Duration.ofSeconds(2), Duration.ofSeconds(1), 1 << 22);
  private static final Reduction SUM =
      (first, second, result) -> result.add(first.get(0) + second.get(0));

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Mesh> meshes = new ArrayList<>();
  private final List<InetSocketAddress> addresses = new ArrayList<>();
  private final List<Closeable> resources = new ArrayList<>();

  @AfterEach
  void release() {
    threads.shutdownNow();
    resources.forEach(Sockets::discard);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,false",
    "3,1,false",
    "2,2,false",
    "3,3,true",
    "7,7,false",
    "13,6,true",
    "23,11,false",
    "32,8,false"
  })
  void deliversRandomTrafficInItsSuperstep(int peers, int tasks, boolean encrypted)
      throws Exception {
    runOnAll(
        connect(peers, tasks, ConnectionSettings.of(SECRET, encrypted, Duration.ofSeconds(8))),
        peer -> {
          assertThat(peer.nextSender(0)).isEqualTo(peers);
          for (int superstep = 0; superstep < 120; superstep++) {
            // Sparse at first, so that pairs connect one by one.
            trade(peer, superstep, superstep / 120.0, superstep % 40 == 39 ? 9000 : 5);
          }
        });
  }

  @Test
  void onlyPartnersOfTheBarrierAndPairsThatTradeAreConnected() throws Exception {
    runOnAll(
        connect(32, 16, STANDARD),
        peer -> {
          peer.sync();
          if (peer.peer() / 2 == 0 || peer.peer() / 2 == 15) {
            peer.outgoing(31 - peer.peer()).add(1);
          }
          peer.sync();
        });

    assertThat(meshes.stream().map(Mesh::connections))
        .containsExactly(5, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void framesThatOutgrowTheSocketsCross(boolean encrypted) throws Exception {
    runOnAll(
        connect(4, 4, ConnectionSettings.of(SECRET, encrypted, Duration.ofSeconds(8))),
        peer -> trade(peer, 0, 1, 1_500_000));
  }

  @Test
  void aPeerThatComputesForLongIsNotLost() throws Exception {
    runOnAll(
        connect(4, 4, IMPATIENT),
        peer -> {
          if (peer.peer() == 3) {
            Thread.sleep(3 * IMPATIENT.silence().toMillis());
          }
          trade(peer, 0, 1, 500_000);
        });
  }

  @Test
  void namesATaskOrAPeerThatEndsEarly() throws Exception {
    List<Endpoint> apart = connect(2, 2, STANDARD);
    apart.get(1).leave();
    assertThatThrownBy(apart.get(0)::sync)
        .isInstanceOf(PeerLostException.class)
        .hasMessage("Task 1 was lost in superstep 0: it ended before the others.");

    HostedPeers together = new HostedPeers(meshes.get(0), new TaskLayout(4, 2));
    together.connect(1).leave();
    assertThatThrownBy(together.connect(0)::sync).hasMessageStartingWith("Peer 1 sent no frame");
  }

  @Test
  void closingUnwindsATaskWhichOthersMissWhileTheyAwaitAThird() throws Exception {
    List<Endpoint> peers = connect(4, 4, STANDARD);
    Future<?> survivor = threads.submit(peers.get(0)::sync);
    Future<?> aborted = threads.submit(peers.get(2)::sync);
    Thread.sleep(200);
    meshes.get(2).close();

    assertThatThrownBy(aborted::get).hasCauseInstanceOf(JobAbortedException.class);
    assertThatThrownBy(survivor::get)
        .cause()
        .isInstanceOf(PeerLostException.class)
        .hasMessageStartingWith("Task 2 was lost");
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 0, no sign of life for 1 s",
    "4, 0, superstep 2 out of turn",
    "-7, 0, out of turn",
    "0, 4194305, announced 4194305 words"
  })
  void namesATaskThatGoesSilentOrSendsNonsense(long tag, int words, String complaint)
      throws Exception {
    Endpoint peer = listen(2, IMPATIENT);
    Connection other = Connection.call(addresses.get(0), 1, 0, STANDARD);
    resources.add(other);
    Frame frame = new Frame();
    frame.extend(words);
    other.send(tag, frame);
    other.flush();

    assertThatThrownBy(peer::sync)
        .isInstanceOf(PeerLostException.class)
        .hasMessageStartingWith("Task 1")
        .hasMessageContaining(complaint);
  }

  @Test
  void namesATaskThatNeverCalls() throws Exception {
    assertThatThrownBy(listen(2, IMPATIENT)::sync)
        .isInstanceOf(PeerLostException.class)
        .hasMessageMatching("Task 1 at .* did not join: .* within 2 s\\.");
  }

  @Test
  void refusesToSendMoreThanTheLimit() throws Exception {
    Endpoint peer = connect(2, 2, IMPATIENT).get(1);
    peer.outgoing(0).extend(IMPATIENT.mostWords());

    assertThatThrownBy(peer::sync)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("the limit is 4194304");
  }

  private static void trade(Transport peer, int superstep, double density, int mostWords) {
    for (int other = 0; other < peer.peers(); other++) {
      Arrays.stream(words(superstep, peer.peer(), other, density, mostWords))
          .forEach(peer.outgoing(other)::add);
    }
    peer.offer(SUM).add(superstep + peer.peer());
    peer.sync();

    long peers = peer.peers();
    assertThat(peer.reduced().get(0)).isEqualTo(peers * superstep + peers * (peers - 1) / 2);
    for (int other = 0; other < peers; other++) {
      Frame frame = peer.incoming(other);
      long[] expected = words(superstep, other, peer.peer(), density, mostWords);
      assertThat(Arrays.mismatch(Arrays.copyOf(frame.memory(), frame.size()), expected))
          .as("first wrong word from peer %d in superstep %d", other, superstep)
          .isEqualTo(-1);
      assertThat(peer.nextSender(other) == other).isEqualTo(expected.length > 0);
    }
  }

  private static long[] words(int superstep, int from, int to, double density, int mostWords) {
    SplittableRandom random = new SplittableRandom(superstep * 10_000L + from * 100L + to);
    return random.longs(random.nextDouble() < density ? random.nextInt(mostWords) : 0).toArray();
  }

  private void open(int tasks, ConnectionSettings settings) throws IOException {
    for (int task = 0; task < tasks; task++) {
      Mesh mesh = new Mesh(task, tasks, settings);
      Port port = Port.open("127.0.0.1", task, settings, mesh::admit);
      meshes.add(mesh);
      addresses.add(port.address());
      resources.addAll(List.of(mesh, port));
    }
  }

  /** Returns the peer of task 0, while the others have not begun. */
  private Endpoint listen(int tasks, ConnectionSettings settings) throws IOException {
    open(tasks, settings);
    meshes.get(0).connect(addresses);
    return new HostedPeers(meshes.get(0), new TaskLayout(tasks, tasks)).connect(0);
  }

  private List<Endpoint> connect(int peers, int tasks, ConnectionSettings settings)
      throws IOException {
    open(tasks, settings);
    List<Endpoint> endpoints = new ArrayList<>();
    for (Mesh mesh : meshes) {
      mesh.connect(addresses);
      HostedPeers hosted = new HostedPeers(mesh, new TaskLayout(peers, tasks));
      IntStream.range(0, hosted.count()).mapToObj(hosted::connect).forEach(endpoints::add);
    }
    return endpoints;
  }

  private void runOnAll(List<Endpoint> peers, Program program) throws Exception {
    CompletionService<Endpoint> runs = new ExecutorCompletionService<>(threads);
    for (Endpoint peer : peers) {
      runs.submit(
          () -> {
            program.run(peer);
            peer.leave();
            return peer;
          });
    }
    for (int left = peers.size(); left > 0; left--) {
      runs.take().get();
    }
  }

  private interface Program {
    void run(Transport peer) throws Exception;
  }
}
