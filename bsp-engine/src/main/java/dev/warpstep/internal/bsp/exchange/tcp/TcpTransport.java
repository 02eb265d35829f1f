package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.exchange.Transport;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One peer's end of the mesh. A superstep ends when its frames are written and one from each peer
 * is read. Writing and reading alternate, so frames that outgrow the sockets cannot deadlock.
 *
 * <p>A frame holds at most 2<sup>27</sup> words (1 GiB). A daemon thread sends heartbeats, so a
 * peer may compute for as long as it likes; one that is silent for 10 s is lost. Only {@link
 * #abort} may be called by other threads than the peer's.
 */
public final class TcpTransport implements Transport, Closeable {
  private static final long SPIN_NANOS = 200_000;

  private final int self;
  private final Limits limits;
  private final Selector selector;
  private final Connection[] links;
  private final Frame[] outgoing;
  private final Thread heart = new Thread(this::beat, "warpstep-heartbeat");
  private Frame fromSelf = new Frame();
  private boolean failed;
  private volatile long finishedSupersteps;
  private volatile boolean stopped;

  private TcpTransport(int self, Connection[] links, Selector selector, Limits limits) {
    this.self = self;
    this.links = links;
    this.selector = selector;
    this.limits = limits;
    outgoing = Frame.array(links.length + 1);
  }

  /** Takes over the connections to all other peers, which the map lists in order of number. */
  static TcpTransport start(int self, Map<Integer, SocketChannel> channels, Limits limits)
      throws IOException {
    Selector selector = Selector.open();
    List<Connection> links = new ArrayList<>();
    try {
      for (Map.Entry<Integer, SocketChannel> entry : channels.entrySet()) {
        links.add(new Connection(entry.getKey(), entry.getValue(), selector, limits));
      }
    } catch (IOException e) {
      Sockets.discard(selector);
      throw e;
    }
    TcpTransport transport =
        new TcpTransport(self, links.toArray(Connection[]::new), selector, limits);
    transport.heart.setDaemon(true);
    transport.heart.start();
    return transport;
  }

  @Override
  public int peer() {
    return self;
  }

  @Override
  public int peers() {
    return outgoing.length;
  }

  @Override
  public Frame outgoing(int destination) {
    return outgoing[destination];
  }

  @Override
  public Frame incoming(int source) {
    return source == self ? fromSelf : links[source < self ? source : source - 1].incoming();
  }

  /**
   * {@inheritDoc}
   *
   * @throws PeerLostException if a peer has closed, died or gone silent
   * @throws SimulationException if a frame is too large or out of turn
   * @throws JobAbortedException after {@link #abort}, an interrupt or an earlier failure
   */
  @Override
  public void sync() {
    if (stopped || failed) {
      throw new JobAbortedException();
    }
    try {
      exchange();
    } catch (IOException e) {
      failed = true;
      throw new SimulationException(
          "Peer " + self + " could not wait for the others: " + e.getMessage(), e);
    } catch (RuntimeException e) {
      failed = true;
      // Aborting closes the sockets under this thread, which is no other peer's fault.
      throw stopped ? new JobAbortedException() : e;
    }
    beginSuperstep();
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  private void exchange() throws IOException {
    for (Connection link : links) {
      link.send(withinLimit(link.peer()));
    }
    long spinEnd = System.nanoTime() + SPIN_NANOS;
    while (!poll()) {
      if (System.nanoTime() - spinEnd > 0) {
        sleepUntilExchanged();
        return;
      }
      // Costs little on a core of its own, and lets the awaited peer run on a shared one.
      Thread.yield();
    }
  }

  private Frame withinLimit(int destination) {
    Frame frame = outgoing[destination];
    if (frame.size() > limits.frameWords()) {
      throw new SimulationException(
          "Peer "
              + self
              + " has "
              + frame.size()
              + " words for peer "
              + destination
              + " in one superstep, but the limit is "
              + limits.frameWords()
              + ".");
    }
    return frame;
  }

  private boolean poll() {
    for (Connection link : links) {
      if (!link.exchanged()) {
        link.pump();
      }
    }
    return exchanged();
  }

  /** Watches all links, so that a peer's death is seen even while another is awaited. */
  private void sleepUntilExchanged() throws IOException {
    while (!exchanged()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new JobAbortedException();
      }
      long time = System.nanoTime();
      selector.select(key -> ((Connection) key.attachment()).pump(), limits.heartbeatMillis());
      for (Connection link : links) {
        link.requireAlive(time);
      }
    }
  }

  private boolean exchanged() {
    for (Connection link : links) {
      if (!link.exchanged()) {
        return false;
      }
    }
    return true;
  }

  private void beginSuperstep() {
    Frame spare = fromSelf;
    fromSelf = outgoing[self];
    outgoing[self] = spare;
    for (Frame frame : outgoing) {
      frame.clear();
    }
    long finished = finishedSupersteps;
    finishedSupersteps = finished + 1;
  }

  private void beat() {
    while (!stopped) {
      for (Connection link : links) {
        link.beat(finishedSupersteps);
      }
      try {
        Thread.sleep(limits.heartbeatMillis());
      } catch (InterruptedException stop) {
        return;
      }
    }
  }

  /**
   * Ends in good order. Closing a socket can discard what it has yet to deliver, so this first
   * waits until every peer has its last frame or is lost.
   */
  @Override
  public void close() {
    try {
      if (!stopped && !failed) {
        part();
      }
    } catch (IOException | ClosedSelectorException | CancelledKeyException ignored) {
      // Aborted meanwhile, or unable to wait: a peer that misses a frame reports it.
    } finally {
      abort();
    }
  }

  private void part() throws IOException {
    List<Connection> waiting = new ArrayList<>(List.of(links));
    waiting.forEach(Connection::sayGoodbye);
    while (true) {
      waiting.removeIf(Connection::part);
      if (waiting.isEmpty() || Thread.currentThread().isInterrupted()) {
        return;
      }
      selector.select(key -> {}, limits.heartbeatMillis());
    }
  }

  /** Drops all connections at once, so that {@link #sync} throws here and on every other peer. */
  void abort() {
    stopped = true;
    heart.interrupt();
    Sockets.discard(selector);
    for (Connection link : links) {
      link.disconnect();
    }
  }
}
