package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.Reducer;
import dev.warpstep.internal.bsp.exchange.Reduction;
import java.io.IOException;
import org.apache.hama.bsp.BSPPeer;
import org.apache.hama.bsp.sync.SyncException;

/** One peer's end of the exchange through {@code BSPPeer.send} and {@code sync}. */
public final class HamaEndpoint implements Endpoint {
  private final BSPPeer<?, ?, ?, ?, FrameMessage> task;
  private final Frame[] outgoing;
  private final Inbox inbox;
  private final Frame offer = new Frame();
  private final Reducer reducer = new Reducer();
  private long maxSupersteps = Long.MAX_VALUE;
  private String refusal = "";

  public HamaEndpoint(BSPPeer<?, ?, ?, ?, FrameMessage> task) {
    this.task = task;
    outgoing = Frame.array(task.getNumPeers());
    inbox = new Inbox(task.getNumPeers());
  }

  /** Makes any superstep beyond that many fail with the sentence. */
  public void limitSupersteps(long maximum, String sentence) {
    maxSupersteps = maximum;
    refusal = sentence;
  }

  @Override
  public int peer() {
    return task.getPeerIndex();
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
    return inbox.from(source).frame();
  }

  @Override
  public Frame offer(Reduction reduction) {
    reducer.use(reduction);
    return offer;
  }

  @Override
  public Frame reduced() {
    return reducer.result();
  }

  @Override
  public void sync() {
    if (inbox.superstep() >= maxSupersteps) {
      throw new SimulationException(refusal);
    }
    try {
      sendFrames();
      awaitPeers();
      receiveFrames();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Passes one more barrier and sends nothing, so a peer that goes on misses a frame. */
  @Override
  public void leave() {
    awaitPeers();
  }

  private void sendFrames() throws IOException {
    for (int destination = 0; destination < outgoing.length; destination++) {
      Frame frame = outgoing[destination];
      // Copies, because local mode hands the receiver these very objects.
      FrameMessage message =
          new FrameMessage(peer(), inbox.superstep(), frame.copy(), offer.copy());
      task.send(task.getPeerName(destination), message);
      frame.clear();
    }
    offer.clear();
  }

  private void awaitPeers() {
    try {
      task.sync();
    } catch (IOException | SyncException e) {
      throw failure(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure(e);
    }
  }

  /** Drains the queue, because Hama's count of its messages can be wrong. */
  private void receiveFrames() throws IOException {
    for (FrameMessage message = task.getCurrentMessage();
        message != null;
        message = task.getCurrentMessage()) {
      inbox.hold(message);
    }
    inbox.endSuperstep();
    reducer.clear();
    for (int source = 0; source < outgoing.length; source++) {
      reducer.add(inbox.from(source).offer());
    }
  }

  private SimulationException failure(Exception cause) {
    return new SimulationException(
        "Peer " + peer() + " could not end superstep " + inbox.superstep() + ": " + cause, cause);
  }
}
