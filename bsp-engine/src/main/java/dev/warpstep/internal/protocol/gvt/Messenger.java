package dev.warpstep.internal.protocol.gvt;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Mailbox;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;

/**
 * One peer's traffic. A frame holds the sender's {@link PeerStatus}, the number of its events, a
 * note if the protocol uses them, those events, and for peer 0 the reports to the {@link
 * PeakLoads}. While LPs move, the protocol rests and frames hold other words after the header.
 */
public final class Messenger {
  /** The words that every frame begins with. */
  public static final int HEADER = PeerStatus.WORDS + 1;

  private static final int EVENT_COUNT = PeerStatus.WORDS;
  private static final int NOTE = HEADER;

  private final Mailbox mailbox;

  private final Frame[] outgoing;
  private final FrameReader reader = new FrameReader(new Frame());

  private final PeerStatus own = new PeerStatus();
  private final PeerStatus all = new PeerStatus();
  private final int firstEvent;
  private final PeerStatus one = new PeerStatus();
  private Placement placement;
  private EventPool events;
  private PendingSet pending;
  private PeakLoads peakLoads = new PeakLoads();
  private double earliestArrival;
  private long messages;
  private long antiMessages;

  /** Creates the messenger, ready for the first superstep. */
  public Messenger(Mailbox mailbox, Placement placement, Shard shard, boolean withNotes) {
    firstEvent = withNotes ? NOTE + 1 : HEADER;
    this.mailbox = mailbox;
    this.placement = placement;
    events = shard.events();
    pending = shard.pending();
    outgoing = new Frame[mailbox.peers()];
    beginFrames();
  }

  /** Goes on with the LPs that the peer has after a move, and new peak loads. */
  public void turnTo(Placement newPlacement, Shard shard) {
    placement = newPlacement;
    events = shard.events();
    pending = shard.pending();
    peakLoads = new PeakLoads();
  }

  /** Returns the frame for a peer, to append the words of a move to. */
  public Frame to(int destination) {
    return outgoing[destination];
  }

  /**
   * Returns a reader of the words of a move that a peer has appended. It is valid until the next
   * call.
   */
  public FrameReader from(int source) {
    reader.moveTo(mailbox.incoming(source), firstEvent);
    return reader;
  }

  /** Returns what one peer told at the last barrier. It is valid until the next call. */
  public PeerStatus statusOf(int source) {
    one.beginReduction();
    one.reduceWith(mailbox.incoming(source));
    return one;
  }

  /** Returns what this peer will tell the others at the next barrier. */
  public PeerStatus own() {
    return own;
  }

  /** Returns the reduction of what all peers told at the last barrier. */
  public PeerStatus all() {
    return all;
  }

  /** Returns the peak loads that kernels report to. */
  public PeakLoads peakLoads() {
    return peakLoads;
  }

  /** Returns how many events have been sent. */
  public long messages() {
    return messages;
  }

  /** Returns how many anti-messages have been sent. */
  public long antiMessages() {
    return antiMessages;
  }

  /** Copies an event or anti-message to its peer's frame. While in transit it lowers the bound. */
  public void send(int event) {
    Frame frame = outgoing[placement.peerOf(events.target(event))];
    events.write(event, frame);
    frame.set(EVENT_COUNT, frame.get(EVENT_COUNT) + 1);
    own.bound.lowerTo(events, event);
    if (events.isAnti(event)) {
      antiMessages++;
    } else {
      messages++;
    }
  }

  public int peer() {
    return mailbox.peer();
  }

  public boolean hasEventsFor(int destination) {
    return outgoing[destination].get(EVENT_COUNT) > 0;
  }

  /** Returns the time of the earliest event that the last barrier brought, or infinity. */
  public double earliestArrival() {
    return earliestArrival;
  }

  /** Tells one peer a time of the protocol's own. It is 0 unless set. */
  public void setNote(int destination, double time) {
    outgoing[destination].set(NOTE, Double.doubleToRawLongBits(time));
  }

  public double noteFrom(int source) {
    return Double.longBitsToDouble(mailbox.incoming(source).get(NOTE));
  }

  /** Completes the frames before a barrier, and returns the bytes that go to other peers. */
  public long seal() {
    peakLoads.reportTo(outgoing[PeakLoads.KEEPER]);
    long words = -outgoing[mailbox.peer()].size();
    for (Frame frame : outgoing) {
      own.writeTo(frame);
      words += frame.size();
    }
    return words * Long.BYTES;
  }

  /**
   * Reduces the statuses after a barrier of a move, and leaves the other words to {@link #from}.
   */
  public void openStatus() {
    all.beginReduction();
    for (int source = 0; source < outgoing.length; source++) {
      all.reduceWith(mailbox.incoming(source));
    }
    beginFrames();
  }

  /** Reads the frames after a barrier: reduces the statuses, and makes the events pending. */
  public void open() {
    all.beginReduction();
    earliestArrival = Double.POSITIVE_INFINITY;
    for (int source = 0; source < outgoing.length; source++) {
      Frame frame = mailbox.incoming(source);
      all.reduceWith(frame);
      reader.moveTo(frame, firstEvent);
      for (long left = frame.get(EVENT_COUNT); left > 0; left--) {
        int event = events.read(reader);
        pending.add(event);
        if (events.time(event) < earliestArrival) {
          earliestArrival = events.time(event);
        }
      }
      peakLoads.enter(reader);
    }
    peakLoads.closeBefore(all.oldestUnsettled);
    beginFrames();
  }

  private void beginFrames() {
    own.bound.reset();
    for (int destination = 0; destination < outgoing.length; destination++) {
      Frame frame = mailbox.outgoing(destination);
      frame.extend(firstEvent);
      for (int word = EVENT_COUNT; word < firstEvent; word++) {
        frame.set(word, 0);
      }
      outgoing[destination] = frame;
    }
  }
}
