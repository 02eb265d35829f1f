package dev.warpstep.internal.bsp.exchange.tcp;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;

/** A peer's port. Every peer opens one, learns the addresses of all, and then connects once. */
public final class TcpListener implements Closeable {
  private static final int BACKLOG = 4096;

  private final ServerSocketChannel server;
  private final InetSocketAddress address;

  private TcpListener(ServerSocketChannel server) throws IOException {
    this.server = server;
    address = (InetSocketAddress) server.getLocalAddress();
  }

  /** Listens on a free port of a local address. */
  public static TcpListener open(InetAddress bind) throws IOException {
    ServerSocketChannel server = ServerSocketChannel.open();
    try {
      server.bind(new InetSocketAddress(bind, 0), BACKLOG).configureBlocking(false);
      return new TcpListener(server);
    } catch (IOException e) {
      Sockets.discard(server);
      throw e;
    }
  }

  /** Returns the address to give the other peers. */
  public InetSocketAddress address() {
    return address;
  }

  /**
   * Connects to all other peers and stops listening.
   *
   * @param peer this peer's number
   * @param all the address of every peer, by number
   * @param secret random bytes that only the job's peers know
   * @throws PeerLostException if a peer cannot be reached or has not proved within 30 s that it
   *     holds the secret
   */
  public TcpTransport connect(
      int peer, List<InetSocketAddress> all, byte[] secret, Duration silenceLimit)
      throws IOException {
    return connect(peer, all, secret, Limits.forSilence(silenceLimit));
  }

  TcpTransport connect(int peer, List<InetSocketAddress> all, byte[] secret, Limits limits)
      throws IOException {
    if (secret.length == 0) {
      throw new IllegalArgumentException("The job's secret is empty.");
    }
    try (server;
        Mesh mesh = new Mesh(peer, all, secret)) {
      return mesh.build(server, limits);
    }
  }

  /** Stops listening. A transport that was connected goes on. */
  @Override
  public void close() {
    Sockets.discard(server);
  }
}
