package dev.warpstep.internal.bsp.exchange.memory;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.MissingFrame;
import dev.warpstep.internal.bsp.exchange.Reducer;
import dev.warpstep.internal.bsp.exchange.Reduction;
import dev.warpstep.internal.bsp.exchange.SpinWait;

/** One peer's end of {@link SharedMemory}. Only that peer's thread may call it. */
final class SharedMemoryEndpoint implements Endpoint {
  private final SharedMemory memory;
  private final int peer;
  private final int peers;
  private final Frame[][] outgoing;
  private final Frame[][] incoming;
  private final Frame[] offers;
  private final Reducer reducer = new Reducer();
  private final SpinWait spinWait;
  private long superstep;

  SharedMemoryEndpoint(SharedMemory memory, int peer, int peers) {
    this.memory = memory;
    this.peer = peer;
    this.peers = peers;
    outgoing = new Frame[][] {Frame.array(peers + 1), Frame.array(peers + 1)};
    offers = Frame.array(peers);
    incoming = new Frame[][] {Frame.array(peers), Frame.array(peers)};
    spinWait = new SpinWait(peers, () -> memory.isComplete(superstep));
  }

  @Override
  public int peer() {
    return peer;
  }

  @Override
  public int peers() {
    return peers;
  }

  @Override
  public Frame outgoing(int destination) {
    return outgoing[SharedMemory.half(superstep)][destination];
  }

  @Override
  public Frame incoming(int source) {
    return incoming[SharedMemory.half(superstep)][source];
  }

  @Override
  public Frame offer(Reduction reduction) {
    reducer.use(reduction);
    return outgoing(peers);
  }

  @Override
  public Frame reduced() {
    return reducer.result();
  }

  @Override
  public void sync() {
    memory.outbox(superstep, peer).publish(superstep, outgoing[SharedMemory.half(superstep)]);
    if (!memory.arrive(superstep) && !spinWait.spin()) {
      memory.sleepUntilComplete(superstep, peer);
    }
    long ended = superstep++;
    reducer.clear();
    for (int other = 0; other < peers; other++) {
      Outbox outbox = memory.outbox(ended, other);
      if (!outbox.deliver(peer, incoming(other))) {
        throw MissingFrame.from(other, ended);
      }
      outbox.deliver(peers, offers[other]);
      reducer.add(offers[other]);
      outgoing(other).clear();
    }
    outgoing(peers).clear();
  }

  @Override
  public void leave() {
    memory.outbox(superstep, peer).publishNothing(superstep);
    memory.arrive(superstep);
  }
}
