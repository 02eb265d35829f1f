package dev.warpstep.internal.kernel.shard;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.placement.Placement;

/**
 * Takes a shard apart for a new placement, into the blocks of a {@link Snapshot} for each peer. It
 * works in portions, so that a move needs little memory beyond the old shard and the new. Events
 * that stay are not packed, since the new shard takes over the pending set.
 */
public final class Departure {
  private static final int PORTION_WORDS = 1 << 15;

  /** Where the blocks go. */
  @FunctionalInterface
  public interface Carrier {
    /** Takes a block, which it must not keep. */
    void carry(int peer, BlockKind kind, Frame block);
  }

  private final Shard shard;
  private final int self;
  private final Placement placement;
  private final Snapshot snapshot;
  private final IntList leavingEvents;
  private final Frame[] blocks;
  private final Frame[] sums;
  private int nextLp;
  private int nextEvent;
  private long movedLps;

  /** Begins to empty a peer's shard, which holds committed state only. */
  public Departure(Shard shard, int self, Placement placement) {
    this.shard = shard;
    this.self = self;
    this.placement = placement;
    snapshot = new Snapshot(shard);
    leavingEvents = shard.takeLiveEvents();
    keepStayingEvents();
    blocks = Frame.array(placement.peers());
    sums = Frame.array(placement.peers());
  }

  private void keepStayingEvents() {
    int leaving = 0;
    for (int i = 0; i < leavingEvents.size(); i++) {
      int event = leavingEvents.get(i);
      if (placement.peerOf(shard.events().target(event)) == self) {
        shard.pending().add(event);
      } else {
        leavingEvents.set(leaving++, event);
      }
    }
    leavingEvents.truncate(leaving);
  }

  /** Returns how many LPs have gone to other peers. */
  public long movedLps() {
    return movedLps;
  }

  /** Sends this peer what belongs to no LP: the width of the batches, and the pooled statistics. */
  public void sendWhatStays(Carrier carrier) {
    Frame noSums = new Frame();
    snapshot.statistics().beginSums(noSums);
    carrier.carry(self, BlockKind.STATISTICS, noSums);
    shard
        .committed()
        .accumulators()
        .pooled()
        .save(block -> carrier.carry(self, BlockKind.STATISTICS, block));
  }

  /** Sends the next portion, and returns whether more is left. */
  public boolean sendPortion(Carrier carrier) {
    if (nextLp < shard.share().size()) {
      packLps();
      flush(blocks, BlockKind.LPS, carrier);
      flush(sums, BlockKind.STATISTICS, carrier);
    } else {
      packEvents();
      flush(blocks, BlockKind.EVENTS, carrier);
    }
    return nextLp < shard.share().size() || nextEvent < leavingEvents.size();
  }

  private void packLps() {
    for (long words = 0; words < PORTION_WORDS && nextLp < shard.share().size(); nextLp++) {
      int peer = placement.peerOf(shard.share().lp(nextLp));
      words -= blocks[peer].size() + sums[peer].size();
      snapshot.saveLp(blocks[peer], nextLp);
      shard.states().forget(nextLp);
      if (sums[peer].size() == 0) {
        snapshot.statistics().beginSums(sums[peer]);
      }
      snapshot.statistics().saveSums(nextLp, sums[peer]);
      words += blocks[peer].size() + sums[peer].size();
      movedLps += peer == self ? 0 : 1;
    }
  }

  private void packEvents() {
    EventPool pool = shard.events();
    int end = Math.min(leavingEvents.size(), nextEvent + 1 + PORTION_WORDS / pool.width());
    for (; nextEvent < end; nextEvent++) {
      int event = leavingEvents.get(nextEvent);
      pool.write(event, blocks[placement.peerOf(pool.target(event))]);
      pool.release(event);
    }
  }

  static void flush(Frame[] frames, BlockKind kind, Carrier carrier) {
    for (int peer = 0; peer < frames.length; peer++) {
      if (frames[peer].size() > 0) {
        carrier.carry(peer, kind, frames[peer]);
        frames[peer].clear();
      }
    }
  }
}
