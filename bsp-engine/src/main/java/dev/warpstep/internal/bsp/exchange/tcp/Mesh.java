package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.bsp.connection.Connection;
import dev.warpstep.internal.bsp.connection.ConnectionSettings;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.exchange.Reducer;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One task's end of the exchange between processes. In a superstep it sends one parcel to each task
 * that its peers have frames for, straight over their own connection, and passes the {@link
 * Butterfly}. One thread at a time may exchange.
 */
public final class Mesh implements Closeable {
  private final int self;
  private final Links links;
  private final Butterfly barrier;
  private final @Nullable Frame[] parcels;
  private final IntList destinations = new IntList();
  private final IntList unlinked = new IntList();
  private final IntList sources = new IntList();
  private long superstep;
  private volatile boolean closed;

  public Mesh(int self, int tasks, ConnectionSettings settings) throws IOException {
    this.self = self;
    links = new Links(self, tasks, settings, () -> superstep);
    links.startHeartbeat();
    barrier = new Butterfly(self, tasks, links);
    parcels = new Frame[tasks];
  }

  /** Takes a connection from another task. Any thread may call it. */
  public void admit(Connection connection) {
    links.admit(connection);
  }

  /**
   * Learns the address of every task, and calls those that the barrier needs.
   *
   * @throws PeerLostException if one cannot be reached
   */
  public void connect(List<InetSocketAddress> addresses) {
    links.learn(addresses);
    barrier.reachPartners();
  }

  /** Tells the others that this task takes no more supersteps, so that none waits for it. */
  public void leave() {
    links.sayGoodbye();
  }

  /** Drops all connections, so that the exchange fails here and on every other task. */
  @Override
  public void close() {
    closed = true;
    links.close();
  }

  int task() {
    return self;
  }

  int connections() {
    return links.count();
  }

  /** Returns the parcel for a task, to append at least one word to. */
  Frame parcelFor(int task) {
    Frame parcel = parcels[task];
    if (parcel == null) {
      parcel = new Frame();
      parcels[task] = parcel;
    }
    if (parcel.size() == 0) {
      destinations.add(task);
    }
    return parcel;
  }

  /**
   * Ends a superstep, and returns the reduction of all tasks' offers.
   *
   * @param arrivals takes each parcel for this task, which it must not keep
   * @throws PeerLostException if a task has ended, died or gone silent
   */
  Frame exchange(Reducer offers, Consumer<Frame> arrivals) {
    try {
      sendLinkedParcels();
      Frame reduced = barrier.pass(superstep, offers, destinations, sources);
      tradeOtherParcels(arrivals);
      while (destinations.size() > 0) {
        parcelFor(destinations.removeLast()).clear();
      }
      superstep++;
      return reduced;
    } catch (RuntimeException e) {
      // Closing takes the sockets from under this thread, which is no other task's fault.
      throw closed ? new JobAbortedException() : e;
    }
  }

  private void sendLinkedParcels() {
    for (int i = 0; i < destinations.size(); i++) {
      if (links.reach(destinations.get(i))) {
        sendParcel(destinations.get(i));
      } else {
        unlinked.add(destinations.get(i));
      }
    }
  }

  /** A task that the barrier has told of a parcel calls for it, before it waits for anybody. */
  private void tradeOtherParcels(Consumer<Frame> arrivals) {
    for (int i = 0; i < sources.size(); i++) {
      links.reach(sources.get(i));
    }
    while (unlinked.size() > 0) {
      sendParcel(unlinked.removeLast());
    }
    for (int i = 0; i < sources.size(); i++) {
      arrivals.accept(links.receive(sources.get(i), Link.parcelTag(superstep)));
    }
    links.flush();
  }

  private void sendParcel(int task) {
    links.send(task, Link.parcelTag(superstep), parcelFor(task));
  }
}
