package dev.warpstep.internal.bsp.exchange.tcp;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.connection.Sockets;
import dev.warpstep.internal.bsp.connection.Threads;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A task's connections to the others, each made when it is first needed. The task with the higher
 * number calls, so a pair never has two. While one link is awaited all are served, so messages that
 * outgrow the sockets cannot deadlock.
 */
final class Links implements Closeable {
  private final int self;
  private final ConnectionSettings settings;
  private final LongSupplier superstep;
  private final Selector selector = Selector.open();
  private final AtomicReferenceArray<@Nullable Link> byTask;
  private final List<Link> all = new CopyOnWriteArrayList<>();
  private final List<Link> unflushed = new ArrayList<>();
  private final Polling polling = new Polling();
  private List<InetSocketAddress> addresses = List.of();
  private long nextInspection = System.nanoTime();
  private boolean leaving;

  Links(int self, int tasks, ConnectionSettings settings, LongSupplier superstep)
      throws IOException {
    this.self = self;
    this.settings = settings;
    this.superstep = superstep;
    byTask = new AtomicReferenceArray<>(tasks);
  }

  void startHeartbeat() {
    Threads.start(
        "heartbeat",
        () -> {
          while (selector.isOpen()) {
            all.forEach(link -> link.connection().beat());
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(settings.heartbeatMillis()));
          }
        });
  }

  void learn(List<InetSocketAddress> addressOfEachTask) {
    addresses = addressOfEachTask;
  }

  int count() {
    return all.size();
  }

  /** Takes over a connection. Any thread may call it. */
  synchronized void admit(Connection connection) {
    int task = connection.other();
    if (task < 0 || task >= byTask.length() || byTask.get(task) != null) {
      connection.close();
      return;
    }
    try {
      Link link = new Link(connection, selector, superstep);
      all.add(link);
      byTask.set(task, link);
      if (leaving) {
        link.sayGoodbye();
      }
      selector.wakeup();
    } catch (IOException | ClosedSelectorException aborted) {
      connection.close();
    }
  }

  /** Returns whether there is a link to a task, after calling it if that is this one's part. */
  boolean reach(int task) {
    if (task < self && byTask.get(task) == null) {
      try {
        admit(Connection.call(addresses.get(task), self, task, settings));
      } catch (IOException e) {
        throw unreachable(task, e.getMessage());
      }
    }
    return byTask.get(task) != null;
  }

  /** Queues a message, which must stay as it is until {@link #flush} has returned. */
  void send(int task, long tag, Frame words) {
    Link link = to(task);
    link.send(tag, words);
    unflushed.add(link);
  }

  /** Waits for a message. It is valid until that of two supersteps later may come. */
  Frame receive(int task, long tag) {
    Link link = to(task);
    flushSome();
    for (polling.begin(); !link.has(tag); ) {
      if (polling.goesOn()) {
        flushSome();
        link.receive();
      } else {
        sleep();
      }
    }
    polling.end();
    return link.message(tag);
  }

  /** Waits until all that is queued has gone out. */
  void flush() {
    for (flushSome(); !unflushed.isEmpty(); flushSome()) {
      sleep();
    }
  }

  synchronized void sayGoodbye() {
    leaving = true;
    all.forEach(Link::sayGoodbye);
  }

  /** Drops all connections at once. Any thread may call it. */
  @Override
  public synchronized void close() {
    Sockets.discard(selector);
    all.forEach(link -> link.connection().close());
  }

  private Link to(int task) {
    long deadline = 0;
    while (!reach(task)) {
      long now = System.nanoTime();
      if (deadline == 0) {
        deadline = now + settings.joining().toNanos();
      } else if (now - deadline > 0) {
        throw unreachable(task, "it did not call within " + settings.joining().toSeconds() + " s");
      }
      flushSome();
      sleep();
    }
    return Objects.requireNonNull(byTask.get(task));
  }

  private void flushSome() {
    if (!unflushed.isEmpty()) {
      unflushed.removeIf(Link::flush);
    }
  }

  /** Watches all links, so that a task's death is seen even while another is awaited. */
  private void sleep() {
    if (Thread.currentThread().isInterrupted()) {
      throw new JobAbortedException();
    }
    try {
      selector.select(Links::serve, settings.heartbeatMillis());
    } catch (IOException e) {
      throw new SimulationException(
          "Task " + self + " could not wait for the others: " + e.getMessage(), e);
    }
    long now = System.nanoTime();
    if (now - nextInspection > 0) {
      nextInspection = now + TimeUnit.MILLISECONDS.toNanos(settings.heartbeatMillis());
      all.forEach(Link::requireAlive);
    }
  }

  private static void serve(SelectionKey key) {
    Link link = (Link) key.attachment();
    link.flush();
    link.receive();
  }

  private PeerLostException unreachable(int task, @Nullable String reason) {
    return new PeerLostException(
        "Task %s at %s did not join: %s."
            .formatted(task, Addresses.text(addresses.get(task)), reason));
  }
}
