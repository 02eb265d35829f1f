package dev.warpstep.internal.bsp.connection;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A proved connection to another process, which never blocks. It carries messages of little-endian
 * words: a tag, a count, and that many more. Any thread may send, and one receives.
 */
public final class Connection implements Closeable {
  static final int HEADER_BYTES = 2 * Long.BYTES;
  static final long HEARTBEAT = -1;

  private static final Frame NO_WORDS = new Frame();

  /** Where a connection's messages go. */
  public interface Inbox {
    /** Returns the frame to read a message into. */
    Frame frameFor(long tag) throws IOException;

    void arrived(long tag, Frame words);
  }

  private final int other;
  private final SocketChannel channel;
  private final ConnectionSettings settings;
  private final Sender sender;
  private final Receiver receiver;
  private final AtomicLong silentBeats = new AtomicLong();

  Connection(int other, Wire wire, ConnectionSettings settings) {
    this.other = other;
    this.settings = settings;
    channel = wire.channel();
    sender = new Sender(wire);
    receiver = new Receiver(wire, settings.mostWords());
  }

  /** Connects to the {@link Port} of the process with the number {@code other}. */
  public static Connection call(
      InetSocketAddress address, int self, int other, ConnectionSettings settings)
      throws IOException {
    if (address.isUnresolved()) {
      throw new IOException("its host name is unknown");
    }
    SocketChannel channel = SocketChannel.open();
    try {
      channel.socket().connect(address, (int) settings.joining().toMillis());
      return new Handshake(channel, self, settings).completeAsCaller(other);
    } catch (IOException e) {
      Sockets.discard(channel);
      throw e;
    }
  }

  /** Returns the number of the process at the other end. */
  public int other() {
    return other;
  }

  public ConnectionSettings settings() {
    return settings;
  }

  /** Has a selector wait for bytes to read. */
  public SelectionKey register(Selector selector, Object attachment) throws IOException {
    return channel.register(selector, SelectionKey.OP_READ, attachment);
  }

  /** Queues a message, which must stay as it is until {@link #flush} has returned true. */
  public void send(long tag, Frame words) {
    if (words.size() > settings.mostWords()) {
      throw new SimulationException(
          "A process has %s words for another at once, but the limit is %s."
              .formatted(words.size(), settings.mostWords()));
    }
    sender.add(tag, words);
  }

  /** Writes what the socket takes, and returns whether that was all. */
  public boolean flush() throws IOException {
    return sender.flush();
  }

  /** Reads some of what has arrived, and returns whether there was any. */
  public boolean receive(Inbox inbox) throws IOException {
    boolean heard = receiver.read(inbox);
    if (heard) {
      silentBeats.set(0);
    }
    return heard;
  }

  /** Sends a sign of life, unless other bytes are waiting. It is due once in each period. */
  public void beat() {
    silentBeats.incrementAndGet();
    try {
      if (sender.flush()) {
        sender.add(HEARTBEAT, NO_WORDS);
        sender.flush();
      }
    } catch (IOException ignored) {
      // The receiving thread meets the broken connection, and reports it.
    }
  }

  /**
   * Fails if the other side has been silent for too long. It counts beats instead of reading a
   * clock, so that a pause of this process is not blamed on the other.
   */
  public void requireAlive(Inbox inbox) throws IOException {
    if (silentBeats.get() > ConnectionSettings.HEARTBEATS_PER_SILENCE && !receive(inbox)) {
      throw new IOException(
          "it has given no sign of life for " + settings.silence().toSeconds() + " s");
    }
  }

  @Override
  public void close() {
    Sockets.discard(channel);
  }
}
