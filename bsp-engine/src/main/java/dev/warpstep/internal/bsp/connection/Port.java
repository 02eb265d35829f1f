package dev.warpstep.internal.bsp.connection;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * A listening port that admits only holders of the job's secret. Each handshake has a thread of its
 * own, so a caller that stays silent holds up nobody.
 */
public final class Port implements Closeable {
  private static final int BACKLOG = 4096;

  /** Beyond this many unproved callers, the oldest is dropped. */
  private static final int MOST_STRANGERS = 1024;

  private final ServerSocketChannel server;
  private final InetSocketAddress address;
  private final int self;
  private final ConnectionSettings settings;
  private final Consumer<Connection> admitted;
  private final Queue<SocketChannel> strangers = new LinkedBlockingQueue<>();

  private Port(
      ServerSocketChannel server,
      int self,
      ConnectionSettings settings,
      Consumer<Connection> admitted)
      throws IOException {
    this.server = server;
    this.self = self;
    this.settings = settings;
    this.admitted = admitted;
    address = (InetSocketAddress) server.getLocalAddress();
  }

  /**
   * Listens on a free port of one local address.
   *
   * @param self the number that callers know this process by
   * @param admitted takes each proved caller, on any thread
   */
  public static Port open(
      String host, int self, ConnectionSettings settings, Consumer<Connection> admitted)
      throws IOException {
    InetAddress bind = InetAddress.getByName(host);
    if (bind.isAnyLocalAddress()) {
      throw new IOException("a task's host must be one address, not '" + host + "'");
    }
    ServerSocketChannel server = ServerSocketChannel.open();
    try {
      Port port =
          new Port(server.bind(new InetSocketAddress(bind, 0), BACKLOG), self, settings, admitted);
      Threads.start("port", port::listen);
      return port;
    } catch (IOException e) {
      Sockets.discard(server);
      throw e;
    }
  }

  public InetSocketAddress address() {
    return address;
  }

  private void listen() {
    while (server.isOpen()) {
      try {
        SocketChannel caller = server.accept();
        strangers.add(caller);
        if (strangers.size() > MOST_STRANGERS) {
          dismissOldest();
        }
        Threads.start("handshake", () -> examine(caller));
      } catch (IOException closedOrOutOfDescriptors) {
        dismissOldest();
      }
    }
  }

  private void examine(SocketChannel caller) {
    try {
      Connection connection = new Handshake(caller, self, settings).completeAsListener();
      if (strangers.remove(caller)) {
        admitted.accept(connection);
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(Port.class).info("A caller was turned away: {}", e.getMessage());
      strangers.remove(caller);
      Sockets.discard(caller);
    }
  }

  private void dismissOldest() {
    SocketChannel oldest = strangers.poll();
    if (oldest != null) {
      Sockets.discard(oldest);
    }
  }

  /** Stops listening. Admitted connections go on. */
  @Override
  public void close() {
    Sockets.discard(server);
    while (!strangers.isEmpty()) {
      dismissOldest();
    }
  }
}
