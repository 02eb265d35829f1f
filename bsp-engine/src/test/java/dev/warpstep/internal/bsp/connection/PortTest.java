package dev.warpstep.internal.bsp.connection;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class PortTest {
  private static final Secret SECRET = Secret.random();
  private static final String MESSAGE = "a text that is worth hiding";

  private final BlockingQueue<Connection> admitted = new LinkedBlockingQueue<>();
  private Port port;

  @BeforeEach
  void open() throws IOException {
    port = Port.open("127.0.0.1", 0, settings(SECRET, false), admitted::add);
  }

  @AfterEach
  void close() {
    port.close();
    admitted.forEach(Connection::close);
  }

  @Test
  void strangersNeitherGetInNorHoldUpOthers() throws Exception {
    try (Socket silent = stranger();
        Socket babbling = stranger()) {
      babbling.getOutputStream().write(new byte[45]);
      assertThatThrownBy(
              () -> Connection.call(port.address(), 1, 0, settings(Secret.random(), false)))
          .hasMessage("it does not hold the same secret");
      assertThatThrownBy(() -> Connection.call(port.address(), 1, 7, settings(SECRET, false)))
          .hasMessage("another process answers there");
      Connection.call(port.address(), 2, 0, settings(SECRET, false)).close();

      assertThat(admitted.take().other()).isEqualTo(2);
      assertThat(admitted).isEmpty();
      // The greeting, and no proof.
      assertThat(babbling.getInputStream().readAllBytes()).hasSize(45);
      assertThat(silent.getInputStream().readNBytes(45)).hasSize(45);
    }
  }

  @Test
  void doesNotListenOnEveryAddress() {
    assertThatThrownBy(() -> Port.open("0.0.0.0", 0, settings(SECRET, false), admitted::add))
        .hasMessageContaining("must be one address");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneSidesWishForEncryptionHidesTheWords(boolean encrypted) throws Exception {
    ByteArrayOutputStream overheard = new ByteArrayOutputStream();

    assertThat(passThroughRelay(encrypted, overheard, /* spoiledByte= */ -1)).isEqualTo(MESSAGE);
    // A word holds eight letters, the last of them first.
    assertThat(overheard.toString(US_ASCII).contains("t txet a")).isEqualTo(!encrypted);
  }

  @ParameterizedTest
  @ValueSource(ints = {78, 100})
  void aChangedByteEndsAnEncryptedConnection(int spoiledByte) {
    assertThatThrownBy(() -> passThroughRelay(true, new ByteArrayOutputStream(), spoiledByte))
        .hasMessage("its bytes were changed on the way");
  }

  private String passThroughRelay(boolean encrypted, OutputStream overheard, int spoiledByte)
      throws Exception {
    try (ServerSocket relay = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket onward = stranger()) {
      Threads.start("relay", () -> relay(relay, onward, overheard, spoiledByte));
      try (Connection caller =
              Connection.call(
                  (InetSocketAddress) relay.getLocalSocketAddress(),
                  1,
                  0,
                  settings(SECRET, encrypted));
          Connection listener = admitted.take()) {
        caller.send(0, Bytes.ofText(MESSAGE));
        caller.flush();
        Texts texts = new Texts(new ArrayList<>());
        while (texts.heard().isEmpty()) {
          listener.receive(texts);
        }
        return texts.heard().get(0);
      }
    }
  }

  private static void relay(
      ServerSocket relay, Socket onward, OutputStream overheard, int spoiledByte) {
    try (Socket caller = relay.accept()) {
      ForkJoinPool.commonPool()
          .submit(() -> onward.getInputStream().transferTo(caller.getOutputStream()));
      for (int index = 0, next; (next = caller.getInputStream().read()) >= 0; index++) {
        overheard.write(next);
        onward.getOutputStream().write(index == spoiledByte ? next ^ 1 : next);
      }
    } catch (IOException ignored) {
      // The test has ended.
    }
  }

  private record Texts(List<String> heard) implements Connection.Inbox {
    @Override
    public Frame frameFor(long tag) {
      return new Frame();
    }

    @Override
    public void arrived(long tag, Frame words) {
      heard.add(Bytes.readText(new FrameReader(words)));
    }
  }

  private Socket stranger() throws IOException {
    return new Socket(port.address().getAddress(), port.address().getPort());
  }

  private static ConnectionSettings settings(Secret secret, boolean encrypted) {
    return ConnectionSettings.of(secret, encrypted, Duration.ofSeconds(8));
  }
}
