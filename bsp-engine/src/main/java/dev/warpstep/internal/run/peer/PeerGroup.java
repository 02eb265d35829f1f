package dev.warpstep.internal.run.peer;

import com.google.common.io.Closer;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Mailbox;
import dev.warpstep.internal.bsp.exchange.Reducer;
import dev.warpstep.internal.bsp.exchange.Reduction;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.protocol.gvt.PeerStatus;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** All peers of a run, stepped in turn on the calling thread, with no job and no barrier. */
public final class PeerGroup implements Closeable {
  private final List<Peer> peers = new ArrayList<>();
  private final List<Seat> seats = new ArrayList<>();
  private final Reducer reducer = new Reducer();
  private final Closer closer = Closer.create();

  /** Creates the peers. The policy, if any, is peer 0's. */
  public void open(Plan plan, @Nullable PlacementPolicy policy) {
    for (int peer = 0; peer < plan.run().peers(); peer++) {
      seats.add(new Seat(peer, plan.run().peers()));
      peers.add(closer.register(new Peer(plan, seats.get(peer), peer == 0 ? policy : null)));
    }
  }

  /** Takes steps while a condition holds, and returns whether the run goes on. */
  public boolean stepWhile(BooleanSupplier condition) throws IOException {
    boolean running = true;
    do {
      reducer.clear();
      // With indices, a superstep allocates no iterator.
      for (int peer = 0; peer < seats.size(); peer++) {
        seats.get(peer).deliver();
      }
      for (int peer = 0; peer < peers.size(); peer++) {
        running = peers.get(peer).step();
      }
    } while (running && condition.getAsBoolean());
    return running;
  }

  public boolean isMovingLps() {
    return peers.get(0).isMovingLps();
  }

  /** Returns what all peers told at the last barrier. */
  public PeerStatus status() {
    return peers.get(0).statusOfAll();
  }

  public List<PeerOutcome> outcomes() {
    return peers.stream().map(Peer::outcome).toList();
  }

  /** Takes one peer, which waits at a barrier, to its end in a task of a job. */
  public PeerOutcome finishOn(Transport transport) throws IOException {
    seats.get(transport.peer()).handOver(transport);
    transport.sync();
    return peers.get(transport.peer()).runOn(transport);
  }

  @Override
  public void close() throws IOException {
    closer.close();
  }

  private final class Seat implements Mailbox {
    private final int peer;
    private Frame[] filling;
    private Frame[] delivered;
    private Frame offer = new Frame();
    private Frame offered = new Frame();
    private @Nullable Transport job;

    Seat(int peer, int peers) {
      this.peer = peer;
      filling = Frame.array(peers);
      delivered = Frame.array(peers);
    }

    void deliver() {
      Frame[] read = delivered;
      delivered = filling;
      filling = read;
      for (Frame frame : filling) {
        frame.clear();
      }
      Frame reduced = offered;
      offered = offer;
      offer = reduced;
      offer.clear();
      reducer.add(offered);
    }

    void handOver(Transport transport) {
      for (int destination = 0; destination < filling.length; destination++) {
        transport.outgoing(destination).addAll(filling[destination]);
      }
      transport.offer(reducer.reduction()).addAll(offer);
      job = transport;
    }

    @Override
    public int peer() {
      return peer;
    }

    @Override
    public int peers() {
      return filling.length;
    }

    @Override
    public Frame outgoing(int destination) {
      return job == null ? filling[destination] : job.outgoing(destination);
    }

    @Override
    public Frame incoming(int source) {
      return job == null ? seats.get(source).delivered[peer] : job.incoming(source);
    }

    @Override
    public Frame offer(Reduction reduction) {
      if (job != null) {
        return job.offer(reduction);
      }
      reducer.use(reduction);
      return offer;
    }

    @Override
    public Frame reduced() {
      return job == null ? reducer.result() : job.reduced();
    }
  }
}
