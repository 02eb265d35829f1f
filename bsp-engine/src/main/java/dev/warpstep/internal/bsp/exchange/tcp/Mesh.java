package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Connects one peer to all others: it calls those with lower numbers and is called by the rest. All
 * handshakes go on side by side, so a caller that stays silent holds up nobody.
 */
final class Mesh implements Closeable {
  /** Beyond this many unproved callers more than there are peers, the oldest is dropped. */
  private static final int MAX_STRANGERS = 256;

  private final int self;
  private final List<InetSocketAddress> addresses;
  private final byte[] secret;
  private final Selector selector;
  private final Map<SocketChannel, Integer> called = new HashMap<>();
  private final Set<SocketChannel> callers = new LinkedHashSet<>();
  private final Map<Integer, SocketChannel> joined = new TreeMap<>();

  Mesh(int self, List<InetSocketAddress> addresses, byte[] secret) throws IOException {
    this.self = Objects.checkIndex(self, addresses.size());
    this.addresses = addresses;
    this.secret = secret;
    selector = Selector.open();
  }

  /** Returns the transport, which takes over the connections. */
  TcpTransport build(ServerSocketChannel server, Limits limits) throws IOException {
    long deadline = System.nanoTime() + limits.joining().toNanos();
    server.register(selector, SelectionKey.OP_ACCEPT);
    for (int peer = 0; peer < self; peer++) {
      call(peer);
    }
    while (joined.size() < addresses.size() - 1) {
      long millisLeft = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
      if (millisLeft <= 0) {
        throw firstAbsentee(limits.joining());
      }
      serve(server, millisLeft);
    }
    TcpTransport transport = TcpTransport.start(self, joined, limits);
    joined.clear();
    return transport;
  }

  private void serve(ServerSocketChannel server, long millis) throws IOException {
    selector.select(millis);
    if (Thread.currentThread().isInterrupted()) {
      throw new JobAbortedException();
    }
    for (SelectionKey key : selector.selectedKeys()) {
      if (key.channel() == server) {
        admit(server.accept());
      } else if (key.isValid()) {
        advance(key);
      }
    }
    selector.selectedKeys().clear();
  }

  private void call(int peer) throws IOException {
    if (addresses.get(peer).isUnresolved()) {
      throw unreachable(peer, "its host name is unknown");
    }
    SocketChannel channel = SocketChannel.open();
    called.put(channel, peer);
    Handshake handshake = new Handshake(channel, self, secret, number -> number == peer);
    try {
      SelectionKey key = register(channel, handshake);
      if (channel.connect(addresses.get(peer))) {
        handshake.greet();
      } else {
        key.interestOps(SelectionKey.OP_CONNECT);
      }
    } catch (IOException e) {
      drop(channel, e);
    }
  }

  private void admit(@Nullable SocketChannel channel) {
    if (channel == null) {
      return;
    }
    callers.add(channel);
    if (callers.size() > addresses.size() + MAX_STRANGERS) {
      dismiss(callers.iterator().next());
    }
    Handshake handshake =
        new Handshake(channel, self, secret, number -> number > self && number < addresses.size());
    try {
      register(channel, handshake);
      handshake.greet();
    } catch (IOException e) {
      drop(channel, e);
    }
  }

  private SelectionKey register(SocketChannel channel, Handshake handshake) throws IOException {
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    return channel.register(selector, SelectionKey.OP_READ, handshake);
  }

  private void advance(SelectionKey key) {
    SocketChannel channel = (SocketChannel) key.channel();
    Handshake handshake = (Handshake) key.attachment();
    try {
      if (key.isConnectable()) {
        if (channel.finishConnect()) {
          key.interestOps(SelectionKey.OP_READ);
          handshake.greet();
        }
      } else if (handshake.advance()) {
        key.cancel();
        join(handshake.peer(), channel);
      }
    } catch (IOException e) {
      drop(channel, e);
    }
  }

  private void join(int peer, SocketChannel channel) throws IOException {
    if (joined.putIfAbsent(peer, channel) != null) {
      throw new IOException("it has joined already");
    }
    called.remove(channel);
    callers.remove(channel);
  }

  /** A failed call fails the job, but a failed caller may be anybody. */
  private void drop(SocketChannel channel, IOException cause) {
    Integer peer = called.get(channel);
    if (peer != null) {
      throw unreachable(peer, String.valueOf(cause.getMessage()));
    }
    dismiss(channel);
  }

  private void dismiss(SocketChannel caller) {
    callers.remove(caller);
    Sockets.discard(caller);
  }

  private PeerLostException firstAbsentee(Duration waited) {
    int absent =
        IntStream.range(0, addresses.size())
            .filter(peer -> peer != self && !joined.containsKey(peer))
            .findFirst()
            .orElseThrow();
    return unreachable(absent, "it did not prove itself within " + waited.toSeconds() + " s");
  }

  private PeerLostException unreachable(int peer, String reason) {
    InetSocketAddress address = addresses.get(peer);
    return new PeerLostException(
        "Peer "
            + peer
            + " at "
            + address.getHostString()
            + ":"
            + address.getPort()
            + " did not join: "
            + reason
            + ".");
  }

  /** Closes every connection that no transport has taken over. */
  @Override
  public void close() {
    Sockets.discard(selector);
    called.keySet().forEach(Sockets::discard);
    callers.forEach(Sockets::discard);
    joined.values().forEach(Sockets::discard);
  }
}
