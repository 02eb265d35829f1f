package dev.warpstep.cli.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.cli.internal.Client;
import dev.warpstep.internal.bsp.connection.Secret;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Daemons start in any order, so each meets the others half started. */
@Tag("slow")
@Tag("cluster")
class DaemonStartTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int PATIENCE_MILLIS = 100_000;

  /** A request for a session: version, last transaction, timeout, session and empty password. */
  private static final byte[] HELLO =
      ByteBuffer.allocate(32).putInt(28).putInt(0).putLong(0).putInt(30_000).array();

  @TempDir Path conf;

  @Test
  void zooKeeperGivesASessionToTheVeryFirstCaller() throws Exception {
    int port;
    try (ServerSocket probe = listener()) {
      port = probe.getLocalPort();
    }
    AtomicReference<Socket> connection = new AtomicReference<>();

    try (Client zooKeeper = daemon("zookeeper", port)) {
      zooKeeper.runsUntil(() -> connect(port, connection));
      try (Socket socket = connection.get()) {
        socket.setSoTimeout(PATIENCE_MILLIS);
        socket.getOutputStream().write(HELLO);
        DataInputStream answer = new DataInputStream(socket.getInputStream());
        answer.skipNBytes(3 * Integer.BYTES);

        assertThat(answer.readLong()).as("session").isNotZero();
      }
    }
  }

  @Test
  @SuppressWarnings("try") // The master has only to run.
  void theMasterCallsAgainWhenZooKeeperStaysSilent() throws Exception {
    try (ServerSocket silent = listener();
        Client master = daemon("master", silent.getLocalPort());
        Socket first = silent.accept();
        Socket second = silent.accept()) {
      assertThat(new DataInputStream(second.getInputStream()).readInt()).isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zookeeper", "master", "groom"})
  void noDaemonStartsWithoutASecret(String role) throws Exception {
    try (ServerSocket zooKeeper = listener();
        Client daemon = daemon(role, zooKeeper.getLocalPort(), " ")) {
      daemon.finish().wasRefusedWith("warpstep.secret.file is not set");
    }
  }

  private static ServerSocket listener() throws IOException {
    ServerSocket listener = new ServerSocket(0, 1, LOOPBACK);
    listener.setSoTimeout(PATIENCE_MILLIS);
    return listener;
  }

  private static boolean connect(int port, AtomicReference<Socket> connection) throws IOException {
    try {
      connection.set(new Socket(LOOPBACK, port));
      return true;
    } catch (ConnectException notListeningYet) {
      return false;
    }
  }

  private Client daemon(String role, int zooKeeperPort) throws IOException {
    Path secret = Files.write(conf.resolve("secret"), Secret.random().bytes());
    return daemon(role, zooKeeperPort, secret.toString());
  }

  private Client daemon(String role, int zooKeeperPort, String secretFile) throws IOException {
    Files.writeString(
        conf.resolve("hama-site.xml"),
        """
        <configuration>
          <property><name>bsp.master.address</name><value>127.0.0.1:0</value></property>
          <property><name>hama.zookeeper.quorum</name><value>127.0.0.1</value></property>
          <property><name>hama.zookeeper.property.clientPort</name><value>%d</value></property>
          <property><name>bsp.local.dir</name><value>local</value></property>
          <property><name>bsp.system.dir</name><value>system</value></property>
          <property><name>warpstep.secret.file</name><value>%s</value></property>
        </configuration>"""
            .formatted(zooKeeperPort, secretFile));
    return Client.start(conf, "warpstep cluster daemon " + role + " --conf", conf);
  }
}
