package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.checkpoint.PartFile;
import dev.warpstep.internal.kernel.shard.BlockSorter;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part in loading a checkpoint, as a sequence of steps with a barrier after each. The
 * peers take the parts in turn and pass on what is not their own, so each part is read once.
 */
final class Restoration implements AutoCloseable {
  private final Checkpoints checkpoints;
  private final Checkpoint checkpoint;
  private final Messenger messenger;
  private final BlockTraffic traffic;
  private final BlockSorter sorter;
  private int nextPart;
  private PartFile.@Nullable Reader part;
  private boolean begun;

  Restoration(
      Checkpoints checkpoints,
      Checkpoint checkpoint,
      Epoch epoch,
      Messenger messenger,
      PeerFiles files) {
    this.checkpoints = checkpoints;
    this.checkpoint = checkpoint;
    this.messenger = messenger;
    traffic = new BlockTraffic(messenger, files.restorerOf(epoch.shard));
    sorter = new BlockSorter(epoch.shard.events(), epoch.placement, messenger.peer(), traffic);
    nextPart = messenger.peer();
  }

  /** Takes the next step. Returns false, on all peers at once, when all is restored. */
  boolean step() throws IOException {
    if (begun) {
      traffic.receive();
      if (!messenger.all().move) {
        return false;
      }
    }
    begun = true;
    while (hasMore() && traffic.hasRoom()) {
      readBlock();
    }
    messenger.own().move = hasMore();
    return true;
  }

  private boolean hasMore() {
    return nextPart < checkpoint.run().peers();
  }

  private void readBlock() throws IOException {
    if (part == null) {
      part = checkpoints.openPart(checkpoint, nextPart);
    }
    if (!part.readBlock(sorter::sort)) {
      close();
      nextPart += messenger.peers();
    }
  }

  @Override
  public void close() {
    if (part != null) {
      part.close();
      part = null;
    }
  }
}
