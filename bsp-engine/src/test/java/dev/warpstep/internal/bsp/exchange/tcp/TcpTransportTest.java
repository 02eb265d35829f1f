package dev.warpstep.internal.bsp.exchange.tcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.exchange.Transport;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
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

@Timeout(60)
@Tag("slow")
class TcpTransportTest {
  private static final byte[] SECRET = {3, 1, 4, 1, 5, 9, 2, 6};
  private static final Limits STANDARD = Limits.forSilence(Duration.ofSeconds(8));
  private static final Limits IMPATIENT =
      new Limits(1 << 22, Duration.ofSeconds(2), Duration.ofSeconds(1));
  private static final Limits SMALL_FRAMES =
      new Limits(100, STANDARD.joining(), STANDARD.silence());

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<TcpListener> listeners = new ArrayList<>();
  private final List<Closeable> resources = new ArrayList<>();

  @AfterEach
  void release() {
    threads.shutdownNow();
    listeners.forEach(TcpListener::close);
    resources.forEach(Sockets::discard);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 7})
  void deliversRandomTrafficInItsSuperstep(int peers) throws Exception {
    runOnAll(
        mesh(peers, STANDARD),
        peer -> {
          assertThat(peer.incoming(peers - 1).size()).isZero();
          for (int superstep = 0; superstep < 200; superstep++) {
            exchangeAndCheck(peer, superstep, 0, superstep % 20 == 0 ? 30_000 : 5);
          }
        });
  }

  @Test
  void hugeFramesCrossAndSurviveAnImmediateClose() throws Exception {
    runOnAll(mesh(3, STANDARD), peer -> exchangeAndCheck(peer, 0, 2_000_000, 2_000_001));
  }

  @Test
  void aPeerThatComputesForLongIsNotLost() throws Exception {
    runOnAll(
        mesh(3, IMPATIENT),
        peer -> {
          exchangeAndCheck(peer, 0, 0, 5);
          if (peer.peer() == 1) {
            Thread.sleep(3 * IMPATIENT.silence().toMillis());
          }
          exchangeAndCheck(peer, 1, 1_000_000, 1_000_001);
        });
  }

  @Test
  void closingDoesNotWaitForAPeerThatHasItsFramesAndComputesOn() throws Exception {
    CountDownLatch closed = new CountDownLatch(1);
    runOnAll(
        mesh(2, STANDARD),
        peer -> {
          exchangeAndCheck(peer, 0, 1, 5);
          if (peer.peer() == 0) {
            peer.close();
            closed.countDown();
          }
          closed.await();
        });
  }

  @Test
  void namesAPeerThatClosesEarly() throws Exception {
    List<TcpTransport> peers = mesh(2, STANDARD);
    peers.get(1).close();
    assertThatThrownBy(peers.get(0)::sync)
        .isInstanceOf(PeerLostException.class)
        .hasMessageStartingWith("Peer 1 was lost in superstep 0");
  }

  @Test
  void abortUnwindsItsPeerWhichOthersMissWhileTheyAwaitAThird() throws Exception {
    List<TcpTransport> peers = mesh(3, STANDARD);
    Future<?> survivor = threads.submit(peers.get(0)::sync);
    Future<?> aborted = threads.submit(peers.get(2)::sync);
    Thread.sleep(200);
    peers.get(2).abort();
    assertThatThrownBy(aborted::get).hasCauseInstanceOf(JobAbortedException.class);
    assertThatThrownBy(survivor::get)
        .cause()
        .isInstanceOf(PeerLostException.class)
        .hasMessageStartingWith("Peer 2 was lost");
  }

  @Test
  void namesAPeerThatGoesSilent() throws Exception {
    TcpTransport peer = facingPeerThatSendsOnly(IMPATIENT, WireFormat.HEARTBEAT, 0);
    assertThatThrownBy(peer::sync)
        .isInstanceOf(PeerLostException.class)
        .hasMessage("Peer 1 was lost in superstep 0: it has been silent for 1 s.");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, superstep 1 out of turn",
    "-7, 0, superstep -7 out of turn",
    "0, 101, 101 words",
    "0, -1, -1 words",
    "0, 4294967296, 4294967296 words"
  })
  void refusesABadHeader(long tag, long words, String complaint) throws Exception {
    TcpTransport peer = facingPeerThatSendsOnly(SMALL_FRAMES, tag, words);
    assertThatThrownBy(peer::sync)
        .isInstanceOf(SimulationException.class)
        .hasMessageStartingWith("Peer 1")
        .hasMessageContaining(complaint);
  }

  @Test
  void sendsAFrameAtTheLimitButNoLarger() throws Exception {
    runOnAll(
        mesh(2, SMALL_FRAMES),
        peer -> {
          exchangeAndCheck(peer, 0, 100, 101);
          peer.outgoing(1 - peer.peer()).extend(101);
          if (peer.peer() == 0) {
            peer.close();
          } else {
            assertThatThrownBy(peer::sync)
                .isInstanceOf(SimulationException.class)
                .hasMessage(
                    "Peer 1 has 101 words for peer 0 in one superstep, but the limit is 100.");
          }
        });
  }

  @Test
  void strangersNeitherJoinNorHoldUpTheJob() throws Exception {
    List<InetSocketAddress> all = listen(2);
    stranger(all.get(0));
    stranger(all.get(0)).getOutputStream().write(new byte[200]);
    Future<TcpTransport> first = connect(0, all, STANDARD);
    try (TcpListener other = TcpListener.open(InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> other.connect(1, all, new byte[] {2, 7}, STANDARD))
          .hasMessageContaining("does not hold the same secret");
    }
    Future<TcpTransport> second = connect(1, all, STANDARD);
    runOnAll(List.of(first.get(), second.get()), peer -> exchangeAndCheck(peer, 0, 1, 5));
  }

  @Test
  void namesAPeerThatNeverJoins() throws Exception {
    assertThatThrownBy(connect(0, listen(2), IMPATIENT)::get)
        .cause()
        .isInstanceOf(PeerLostException.class)
        .hasMessageMatching("Peer 1 at .* did not join: .* within 2 s\\.");
  }

  private static void exchangeAndCheck(Transport peer, int superstep, int minWords, int bound) {
    for (int other = 0; other < peer.peers(); other++) {
      Arrays.stream(words(superstep, peer.peer(), other, minWords, bound))
          .forEach(peer.outgoing(other)::add);
    }
    peer.sync();
    for (int other = 0; other < peer.peers(); other++) {
      Frame frame = peer.incoming(other);
      long[] received = IntStream.range(0, frame.size()).mapToLong(frame::get).toArray();
      assertThat(Arrays.mismatch(received, words(superstep, other, peer.peer(), minWords, bound)))
          .as("first wrong word from peer %d in superstep %d", other, superstep)
          .isEqualTo(-1);
    }
  }

  private static long[] words(int superstep, int from, int to, int minWords, int bound) {
    SplittableRandom random = new SplittableRandom(superstep * 10_000L + from * 100L + to);
    return random.longs(random.nextInt(minWords, bound)).toArray();
  }

  private List<InetSocketAddress> listen(int peers) throws IOException {
    for (int peer = 0; peer < peers; peer++) {
      listeners.add(TcpListener.open(InetAddress.getLoopbackAddress()));
    }
    return listeners.stream().map(TcpListener::address).toList();
  }

  private Future<TcpTransport> connect(int peer, List<InetSocketAddress> all, Limits limits) {
    return threads.submit(() -> listeners.get(peer).connect(peer, all, SECRET, limits));
  }

  private List<TcpTransport> mesh(int peers, Limits limits) throws Exception {
    List<InetSocketAddress> all = listen(peers);
    List<TcpTransport> transports = new ArrayList<>();
    for (Future<TcpTransport> joining :
        IntStream.range(0, peers).mapToObj(peer -> connect(peer, all, limits)).toList()) {
      transports.add(joining.get());
      resources.add(joining.get()::abort);
    }
    return transports;
  }

  private Socket stranger(InetSocketAddress address) throws IOException {
    Socket socket = new Socket(address.getAddress(), address.getPort());
    resources.add(socket);
    return socket;
  }

  /** Returns peer 0 of two. Peer 1 joins, sends one header and then nothing. */
  private TcpTransport facingPeerThatSendsOnly(Limits limits, long tag, long value)
      throws Exception {
    List<InetSocketAddress> all = listen(2);
    Future<TcpTransport> joining = connect(0, all, limits);
    SocketChannel channel = SocketChannel.open(all.get(0));
    resources.add(channel);
    Handshake handshake = new Handshake(channel, 1, SECRET, peer -> peer == 0);
    handshake.greet();
    while (!handshake.advance()) {
      Thread.onSpinWait();
    }
    ByteBuffer header = WireFormat.newBuffer().putLong(tag).putLong(value).flip();
    channel.write(header);
    resources.add(joining.get()::abort);
    return joining.get();
  }

  private void runOnAll(List<TcpTransport> peers, Program program) throws Exception {
    List<Callable<Void>> runs = new ArrayList<>();
    for (TcpTransport peer : peers) {
      runs.add(
          () -> {
            try (peer) {
              program.run(peer);
            }
            return null;
          });
    }
    for (Future<Void> run : threads.invokeAll(runs)) {
      run.get();
    }
  }

  private interface Program {
    void run(TcpTransport peer) throws Exception;
  }
}
