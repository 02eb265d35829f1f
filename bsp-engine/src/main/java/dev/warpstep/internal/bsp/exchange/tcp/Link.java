package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The connection to one other task, and what it has brought. In a superstep it carries at most a
 * parcel and a step of the barrier each way. The other task can be one superstep ahead and no more,
 * so four frames used in turn hold all.
 */
final class Link implements Connection.Inbox {
  /** The tag by which a task says that all its peers have ended. */
  private static final long GOODBYE = -2;

  private static final int SLOTS = 4;

  private final Connection connection;
  private final SelectionKey key;
  private final LongSupplier superstep;
  private final Frame[] frames = Frame.array(SLOTS);
  private final long[] tags = {-1, -1, -1, -1};
  private boolean flushed = true;
  private boolean ended;

  Link(Connection connection, Selector selector, LongSupplier superstep) throws IOException {
    this.connection = connection;
    this.superstep = superstep;
    key = connection.register(selector, this);
  }

  static long parcelTag(long superstep) {
    return 2 * superstep;
  }

  static long barrierTag(long superstep) {
    return 2 * superstep + 1;
  }

  Connection connection() {
    return connection;
  }

  void send(long tag, Frame words) {
    connection.send(tag, words);
    flushed = false;
  }

  /** The heartbeat sends what the socket does not take at once. */
  void sayGoodbye() {
    connection.send(GOODBYE, new Frame());
    connection.beat();
  }

  /** Writes what it can, and returns whether all has gone out. */
  boolean flush() {
    if (!flushed) {
      try {
        flushed = connection.flush();
      } catch (IOException e) {
        throw lost(e.getMessage());
      }
      key.interestOps(SelectionKey.OP_READ | (flushed ? 0 : SelectionKey.OP_WRITE));
    }
    if (!flushed) {
      requireNotEnded();
    }
    return flushed;
  }

  void receive() {
    try {
      connection.receive(this);
    } catch (IOException e) {
      if (!ended) {
        throw lost(e.getMessage());
      }
      key.interestOps(0);
    }
  }

  boolean has(long tag) {
    if (tags[slot(tag)] == tag) {
      return true;
    }
    requireNotEnded();
    return false;
  }

  Frame message(long tag) {
    return frames[slot(tag)];
  }

  void requireAlive() {
    try {
      connection.requireAlive(this);
    } catch (IOException e) {
      if (!ended) {
        throw lost(e.getMessage());
      }
    }
  }

  @Override
  public Frame frameFor(long tag) throws IOException {
    if (tag == GOODBYE) {
      return new Frame();
    }
    long now = superstep.getAsLong();
    if (tag < parcelTag(now) || tag > barrierTag(now + 1) || tags[slot(tag)] == tag) {
      throw new IOException("it sent a message of superstep " + (tag >> 1) + " out of turn");
    }
    return message(tag);
  }

  @Override
  public void arrived(long tag, Frame words) {
    if (tag == GOODBYE) {
      ended = true;
    } else {
      tags[slot(tag)] = tag;
    }
  }

  private void requireNotEnded() {
    if (ended) {
      throw lost("it ended before the others");
    }
  }

  private static int slot(long tag) {
    return (int) tag & (SLOTS - 1);
  }

  private PeerLostException lost(@Nullable String reason) {
    return new PeerLostException(
        "Task %s was lost in superstep %s: %s."
            .formatted(connection.other(), superstep.getAsLong(), reason));
  }
}
