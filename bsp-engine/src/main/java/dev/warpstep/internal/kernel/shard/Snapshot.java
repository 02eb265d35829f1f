package dev.warpstep.internal.kernel.shard;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.base.words.IntList;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.statistics.SavedStatistics;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;

/**
 * A peer's LPs, pending events and statistics as blocks of words, which a {@link BlockSorter} can
 * share among peers of any other number. Checkpoints store these blocks, and a {@link Departure}
 * sends them. The shard must hold committed state only, with no message in transit.
 */
public final class Snapshot {
  private static final int BLOCK_WORDS = 1 << 16;

  private final Shard shard;
  private final EventPool events;
  private final SavedStatistics statistics;

  /** Takes the shard to save or restore. */
  public Snapshot(Shard shard) {
    this.shard = shard;
    events = shard.events();
    statistics = new SavedStatistics(shard.committed().accumulators());
  }

  /** Lends out all blocks. On the way it drops the events that were cancelled. */
  public void save(Function<BlockKind, Consumer<Frame>> blocks) {
    saveInBlocks(shard.share().size(), this::saveLp, blocks.apply(BlockKind.LPS));
    IntList live = shard.dropVoidEvents();
    saveInBlocks(
        live.size(),
        (block, i) -> events.write(live.get(i), block),
        blocks.apply(BlockKind.EVENTS));
    statistics.save(blocks.apply(BlockKind.STATISTICS));
  }

  /** Restores a block, all of which belongs to this peer. */
  public void restore(BlockKind kind, FrameReader block) {
    switch (kind) {
      case LPS -> restoreLps(block);
      case EVENTS -> restoreEvents(block);
      case STATISTICS -> statistics.restore(block);
      case TOTALS -> throw new IllegalArgumentException("a shard has no totals");
    }
  }

  SavedStatistics statistics() {
    return statistics;
  }

  /** Appends an LP's id, its number of words, and its state. */
  void saveLp(Frame block, int local) {
    block.add(shard.share().lp(local));
    int length = block.extend(1);
    shard.encoding().write(local, block);
    block.set(length, block.size() - length - 1);
  }

  private void restoreLps(FrameReader block) {
    while (block.remaining() > 0) {
      int lp = (int) block.next();
      shard.encoding().read(shard.share().indexOf(lp), block.nextPart());
    }
  }

  private void restoreEvents(FrameReader block) {
    while (block.remaining() > 0) {
      shard.pending().add(events.read(block));
    }
  }

  private static void saveInBlocks(int count, ObjIntConsumer<Frame> item, Consumer<Frame> blocks) {
    Frame block = new Frame();
    for (int index = 0; index < count; index++) {
      item.accept(block, index);
      if (block.size() >= BLOCK_WORDS) {
        blocks.accept(block);
        block.clear();
      }
    }
    blocks.accept(block);
  }
}
