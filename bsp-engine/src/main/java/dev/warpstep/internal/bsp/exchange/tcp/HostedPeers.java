package dev.warpstep.internal.bsp.exchange.tcp;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.Reducer;
import dev.warpstep.internal.bsp.exchange.TaskLayout;
import dev.warpstep.internal.bsp.exchange.memory.SharedMemory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The peers of one task. They trade through shared memory, and the last of them to reach a barrier
 * carries the frames and offers of all over the {@link Mesh}. A parcel holds, for each frame, its
 * source, its destination and its words.
 */
public final class HostedPeers {
  private final Mesh mesh;
  private final TaskLayout layout;
  private final int firstPeer;
  private final SharedMemory memory;
  private final HostedEndpoint[] endpoints;
  private final Reducer offers = new Reducer();
  private final Frame reduced = new Frame();
  private final FrameReader reader = new FrameReader(new Frame());
  private final Consumer<Frame> arrivals = this::unpack;
  private final AtomicInteger departures = new AtomicInteger();

  public HostedPeers(Mesh mesh, TaskLayout layout) {
    this.mesh = mesh;
    this.layout = layout;
    firstPeer = layout.firstPeerOf(mesh.task());
    endpoints = new HostedEndpoint[layout.peersOf(mesh.task())];
    memory = new SharedMemory(endpoints.length, this::exchange);
  }

  /** Returns how many peers the task hosts. */
  public int count() {
    return endpoints.length;
  }

  /** Returns the end of one of them, counted from 0. Call it once, on that peer's thread. */
  public Endpoint connect(int index) {
    endpoints[index] =
        new HostedEndpoint(memory.connect(index), firstPeer, layout.peers(), reduced, this::depart);
    return endpoints[index];
  }

  /** Makes every present and later {@code sync} throw. Any thread may call it. */
  public void abort() {
    memory.abort();
  }

  private void depart() {
    if (departures.incrementAndGet() == endpoints.length) {
      mesh.leave();
    }
  }

  /** After a departure, the peers that go on find that one's frame missing. */
  private void exchange() {
    if (departures.get() > 0) {
      return;
    }
    offers.use(endpoints[0].reduction());
    offers.clear();
    for (HostedEndpoint endpoint : endpoints) {
      offers.add(endpoint.offered());
      pack(endpoint);
      endpoint.received().clear();
    }
    Frame ofAll = mesh.exchange(offers, arrivals);
    reduced.clear();
    reduced.addAll(ofAll);
  }

  private void pack(HostedEndpoint endpoint) {
    SparseFrames frames = endpoint.sent();
    for (int peer = frames.next(0); peer < layout.peers(); peer = frames.next(peer + 1)) {
      Frame parcel = mesh.parcelFor(layout.taskOf(peer));
      parcel.add(endpoint.peer());
      parcel.add(peer);
      parcel.addFrame(frames.of(peer));
    }
    frames.clear();
  }

  private void unpack(Frame parcel) {
    for (reader.moveTo(parcel, 0); reader.remaining() > 0; ) {
      int source = (int) reader.next();
      int destination = (int) reader.next();
      reader.nextFrame(endpoints[destination - firstPeer].received().of(source));
    }
  }
}
