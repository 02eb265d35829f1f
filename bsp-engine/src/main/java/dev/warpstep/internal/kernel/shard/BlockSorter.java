package dev.warpstep.internal.kernel.shard;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.statistics.SavedStatistics;

/**
 * Splits the blocks of a {@link Snapshot} that was saved under any placement among today's peers.
 */
public final class BlockSorter {
  private final EventPool events;
  private final Placement placement;
  private final int self;
  private final Departure.Carrier carrier;
  private final Frame[] blocks;

  public BlockSorter(EventPool events, Placement placement, int self, Departure.Carrier carrier) {
    this.events = events;
    this.placement = placement;
    this.self = self;
    this.carrier = carrier;
    blocks = Frame.array(Math.max(placement.peers(), self + 1));
  }

  /** Hands on a block's content. Peer 0 gets the totals, and this one what else is of no LP. */
  public void sort(BlockKind kind, FrameReader block) {
    switch (kind) {
      case LPS -> sortLps(block);
      case EVENTS -> sortEvents(block);
      case STATISTICS -> SavedStatistics.sort(block, blocks[self], this::blockOf);
      case TOTALS -> block.copyTo(blocks[0], block.remaining());
    }
    Departure.flush(blocks, kind, carrier);
  }

  private void sortLps(FrameReader block) {
    while (block.remaining() > 0) {
      int lp = (int) block.next();
      int length = (int) block.next();
      Frame share = blockOf(lp);
      share.add(lp);
      share.add(length);
      block.copyTo(share, length);
    }
  }

  private void sortEvents(FrameReader block) {
    while (block.remaining() > 0) {
      int event = events.read(block);
      events.write(event, blockOf(events.target(event)));
      events.release(event);
    }
  }

  private Frame blockOf(int lp) {
    return blocks[placement.peerOf(lp)];
  }
}
