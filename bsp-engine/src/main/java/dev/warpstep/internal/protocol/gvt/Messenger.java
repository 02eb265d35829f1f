package dev.warpstep.internal.protocol.gvt;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.bsp.exchange.Mailbox;
import dev.warpstep.internal.bsp.exchange.Reduction;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.PendingSet;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One peer's traffic. It offers its {@link PeerStatus} and its reports to the {@link PeakLoads},
 * and sends a frame only to a peer that it has something for, so a superstep's cost does not grow
 * with the number of peers.
 *
 * <p>A frame holds the numbers of its events and notes, for peer 0 the sender's {@link Load} if LPs
 * may move, the events, and the notes. While LPs move or are restored, other words stand in for the
 * events.
 */
public final class Messenger {
  /** The peer that keeps the accounts and takes the decisions. */
  public static final int LEADER = 0;

  private static final int EVENT_COUNT = 0;
  private static final int NOTE_COUNT = 1;
  private static final int LOAD = 2;

  private static final Reduction OFFERS =
      (first, second, result) -> {
        PeerStatus.combine(first, second, result);
        PeakLoads.combine(first, second, PeerStatus.WORDS, result);
      };

  /** What each peer tells the leader of its own status. */
  public enum Load {
    COMPUTE_NANOS(LOAD),
    PROCESSED(LOAD + 1),
    ROLLED_BACK(LOAD + 2);

    private final int word;

    Load(int word) {
      this.word = word;
    }
  }

  private final Mailbox mailbox;
  private final boolean tellsLoad;
  private final int leadersHeader;
  private final @Nullable Frame[] outgoing;
  private final IntList destinations = new IntList();
  private final FrameReader reader = new FrameReader(new Frame());
  private final PeerStatus own = new PeerStatus();
  private final PeerStatus all = new PeerStatus();
  private Placement placement;
  private EventPool events;
  private PendingSet pending;
  private PeakLoads peakLoads = new PeakLoads();
  private double earliestArrival;
  private long messages;
  private long antiMessages;

  /** Creates the messenger, ready for the first superstep. */
  public Messenger(Mailbox mailbox, Placement placement, Shard shard, boolean tellsLoad) {
    this.mailbox = mailbox;
    this.placement = placement;
    this.tellsLoad = tellsLoad;
    leadersHeader = LOAD + (tellsLoad ? Load.values().length : 0);
    events = shard.events();
    pending = shard.pending();
    outgoing = new Frame[mailbox.peers()];
    own.bound.reset();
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
    Frame frame = outgoing[destination];
    return frame == null ? beginFrame(destination) : frame;
  }

  /**
   * Returns a reader of the words of a move that a peer has appended. It is valid until the next
   * call.
   */
  public FrameReader from(int source) {
    Frame frame = mailbox.incoming(source);
    reader.moveTo(frame, Math.min(frame.size(), headerFor(mailbox.peer())));
    return reader;
  }

  /** Returns the first peer from a number on that sent a frame, or else the number of peers. */
  public int nextSender(int from) {
    return mailbox.nextSender(from);
  }

  /** Returns, on the leader, what a peer told at the last barrier. */
  public long loadOf(int source, Load part) {
    return mailbox.incoming(source).get(part.word);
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
    Frame frame = to(placement.peerOf(events.target(event)));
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

  public int peers() {
    return outgoing.length;
  }

  public boolean hasEventsFor(int destination) {
    Frame frame = outgoing[destination];
    return frame != null && frame.get(EVENT_COUNT) > 0;
  }

  /** Returns the time of the earliest event that the last barrier brought, or infinity. */
  public double earliestArrival() {
    return earliestArrival;
  }

  /** Tells one peer a word of the protocol's own, after the superstep's last event. */
  public void addNote(int destination, long word) {
    Frame frame = to(destination);
    frame.add(word);
    frame.set(NOTE_COUNT, frame.get(NOTE_COUNT) + 1);
  }

  /** Tells one peer a time likewise. */
  public void addTimeNote(int destination, double time) {
    addNote(destination, Double.doubleToRawLongBits(time));
  }

  /**
   * Hands over the notes that the last barrier brought, with the number of each peer that sent any.
   */
  public void readNotes(ObjIntConsumer<FrameReader> recipient) {
    for (int source = nextSender(0); source < outgoing.length; source = nextSender(source + 1)) {
      Frame frame = mailbox.incoming(source);
      reader.moveTo(frame, frame.size() - (int) frame.get(NOTE_COUNT));
      if (reader.remaining() > 0) {
        recipient.accept(reader, source);
      }
    }
  }

  /** Completes the frames before a barrier, and returns the bytes that go to other peers. */
  public long seal() {
    if (tellsLoad) {
      Frame frame = to(LEADER);
      frame.set(Load.COMPUTE_NANOS.word, own.computeNanos);
      frame.set(Load.PROCESSED.word, own.processed);
      frame.set(Load.ROLLED_BACK.word, own.rolledBack);
    }
    Frame offer = mailbox.offer(OFFERS);
    own.writeTo(offer);
    peakLoads.reportTo(offer);
    long words = outgoing.length == 1 ? 0 : offer.size();
    while (destinations.size() > 0) {
      int destination = destinations.removeLast();
      words += destination == mailbox.peer() ? 0 : to(destination).size();
      outgoing[destination] = null;
    }
    return words * Long.BYTES;
  }

  /** Reads the reduced status after a barrier of a move, and leaves the rest to {@link #from}. */
  public void openStatus() {
    all.readFrom(mailbox.reduced());
    own.bound.reset();
  }

  /** Reads the reduced status after a barrier, and makes the events pending. */
  public void open() {
    openStatus();
    earliestArrival = Double.POSITIVE_INFINITY;
    for (int source = nextSender(0); source < outgoing.length; source = nextSender(source + 1)) {
      receive(mailbox.incoming(source).get(EVENT_COUNT), from(source));
    }
    if (mailbox.peer() == LEADER) {
      reader.moveTo(mailbox.reduced(), PeerStatus.WORDS);
      peakLoads.enter(reader);
      peakLoads.closeBefore(all.oldestUnsettled);
    }
  }

  private void receive(long count, FrameReader words) {
    for (long left = count; left > 0; left--) {
      int event = events.read(words);
      pending.add(event);
      if (events.time(event) < earliestArrival) {
        earliestArrival = events.time(event);
      }
    }
  }

  private Frame beginFrame(int destination) {
    Frame frame = mailbox.outgoing(destination);
    frame.extend(headerFor(destination));
    frame.set(EVENT_COUNT, 0);
    frame.set(NOTE_COUNT, 0);
    outgoing[destination] = frame;
    destinations.add(destination);
    return frame;
  }

  private int headerFor(int destination) {
    return destination == LEADER ? leadersHeader : LOAD;
  }
}
