package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;

/** The connection to one other peer, and the judge of whether that peer is lost. */
final class Connection {
  private final int peer;
  private final SocketChannel channel;
  private final SelectionKey key;
  private final Sender sender;
  private final Receiver receiver;
  private final Duration silence;
  private long silentAt;
  private long superstep = -1;
  private boolean flushed = true;
  private boolean ended;

  Connection(int peer, SocketChannel channel, Selector selector, Limits limits) throws IOException {
    this.peer = peer;
    this.channel = channel;
    key = channel.register(selector, SelectionKey.OP_READ);
    sender = new Sender(channel);
    receiver = new Receiver(peer, channel, limits.frameWords());
    silence = limits.silence();
    // The peer's heartbeats begin only when all others have joined it too.
    silentAt = System.nanoTime() + limits.joining().plus(silence).toNanos();
    key.attach(this);
  }

  int peer() {
    return peer;
  }

  /** Returns the peer's frame of the last superstep. */
  Frame incoming() {
    return receiver.frame(superstep);
  }

  /** Begins the next superstep's exchange and sends as much of the frame as the socket takes. */
  void send(Frame frame) {
    sender.begin(++superstep, frame);
    if (ended) {
      throw closedEarly();
    }
    try {
      flush();
    } catch (IOException e) {
      throw lost(String.valueOf(e.getMessage()));
    }
  }

  /** Returns whether this superstep's frames have gone out and come in. */
  boolean exchanged() {
    return flushed && receiver.hasFrame(superstep);
  }

  /** Writes and reads what it can without waiting. */
  void pump() {
    try {
      transfer();
    } catch (IOException e) {
      throw lost(String.valueOf(e.getMessage()));
    }
    if (ended && !exchanged()) {
      throw closedEarly();
    }
  }

  /** Fails if the peer was overdue at a time since which this link has been read. */
  void requireAlive(long time) {
    if (silent(time)) {
      throw lost("it has been silent for " + silence.toSeconds() + " s");
    }
  }

  /** May be called by any thread. */
  void beat(long finishedSupersteps) {
    sender.beat(finishedSupersteps);
  }

  void sayGoodbye() {
    sender.sayGoodbye();
    flushed = false;
  }

  /** Goes on with the goodbye and returns whether the peer needs nothing more from this link. */
  boolean part() {
    long time = System.nanoTime();
    try {
      transfer();
    } catch (IOException | SimulationException e) {
      end();
    }
    if (silent(time) || receiver.finishedBySource() > superstep) {
      end();
    }
    return ended;
  }

  /** May be called by any thread. */
  void disconnect() {
    Sockets.discard(channel);
  }

  private void transfer() throws IOException {
    if (ended) {
      return;
    }
    if (!flushed) {
      flush();
    }
    if (receiver.read(superstep)) {
      silentAt = System.nanoTime() + silence.toNanos();
    }
    if (receiver.saidGoodbye()) {
      end();
    }
  }

  private void flush() throws IOException {
    flushed = sender.flush();
    key.interestOps(flushed ? SelectionKey.OP_READ : SelectionKey.OP_READ | SelectionKey.OP_WRITE);
  }

  /** Also tells a parting peer that its goodbye has arrived. */
  private void end() {
    ended = true;
    Sockets.discard(channel::shutdownOutput);
    key.cancel();
  }

  private boolean silent(long time) {
    return !ended && time - silentAt > 0;
  }

  private PeerLostException closedEarly() {
    return lost("it ended before the others");
  }

  private PeerLostException lost(String reason) {
    return new PeerLostException(
        "Peer " + peer + " was lost in superstep " + superstep + ": " + reason + ".");
  }
}
