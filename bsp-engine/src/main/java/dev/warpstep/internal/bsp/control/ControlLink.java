package dev.warpstep.internal.bsp.control;

import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.Threads;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A connection for control traffic. Its own thread sends, receives and beats, so that neither a
 * slow listener nor a large result looks like silence. The side that takes the last message hangs
 * up, since closing a socket can discard what it has yet to deliver.
 */
public final class ControlLink implements AutoCloseable {
  /** The number by which connections know the process that supervises the tasks. */
  public static final int SUPERVISOR = -1;

  /** The number of a client that follows a supervisor from elsewhere. */
  public static final int CLIENT = -2;

  /** By their tags. Both ends have the same release. */
  private static final List<Notice> NOTICES = List.of(Notice.values());

  /** What a link has heard. */
  public record Message(ControlLink link, Notice notice, Frame words) {
    public String text() {
      return Bytes.readText(new FrameReader(words));
    }
  }

  private final Connection connection;
  private final Consumer<Message> listener;
  private volatile @Nullable Selector selector;

  private ControlLink(Connection connection, Consumer<Message> listener) {
    this.connection = connection;
    this.listener = listener;
  }

  /** Takes over a connection. The listener is called on the link's thread, and must be quick. */
  public static ControlLink start(Connection connection, Consumer<Message> listener) {
    ControlLink link = new ControlLink(connection, listener);
    Threads.start("control", link::run);
    return link;
  }

  /** Returns the number of the process at the other end. */
  public int other() {
    return connection.other();
  }

  /** Sends words that nobody changes afterwards, without waiting. */
  public void send(Notice notice, Frame words) {
    connection.send(NOTICES.indexOf(notice), words);
    wake();
  }

  @Override
  public void close() {
    connection.close();
    wake();
  }

  private void wake() {
    Selector waiting = selector;
    if (waiting != null) {
      waiting.wakeup();
    }
  }

  private void run() {
    try (connection;
        Selector opened = Selector.open()) {
      selector = opened;
      serve(opened, new Arrivals());
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      String reason = e.getMessage() == null ? "its connection was closed" : e.getMessage();
      listener.accept(new Message(this, Notice.LOST, Bytes.ofText(reason)));
    }
  }

  private void serve(Selector opened, Arrivals arrivals) throws IOException {
    SelectionKey key = connection.register(opened, this);
    long period = connection.settings().heartbeatMillis();
    long nextBeat = System.nanoTime();
    while (true) {
      connection.receive(arrivals);
      if (System.nanoTime() - nextBeat >= 0) {
        nextBeat = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(period);
        connection.beat();
        connection.requireAlive(arrivals);
      }
      key.interestOps(SelectionKey.OP_READ | (connection.flush() ? 0 : SelectionKey.OP_WRITE));
      opened.select(
          ready -> {}, Math.max(1, TimeUnit.NANOSECONDS.toMillis(nextBeat - System.nanoTime())));
    }
  }

  private final class Arrivals implements Connection.Inbox {
    @Override
    public Frame frameFor(long tag) {
      return new Frame();
    }

    @Override
    public void arrived(long tag, Frame words) {
      listener.accept(new Message(ControlLink.this, NOTICES.get((int) tag), words));
    }
  }
}
