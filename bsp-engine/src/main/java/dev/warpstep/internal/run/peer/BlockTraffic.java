package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.shard.BlockKind;
import dev.warpstep.internal.kernel.shard.Departure;
import dev.warpstep.internal.protocol.gvt.Messenger;
import java.util.function.BiConsumer;

/** Carries blocks of LPs, events and statistics to their peers, a portion in each superstep. */
final class BlockTraffic implements Departure.Carrier {
  /** So many words go to other peers in a superstep, or a little more. */
  private static final int WORDS_PER_SUPERSTEP = 1 << 16;

  private final Messenger messenger;
  private final BiConsumer<BlockKind, FrameReader> arrivals;
  private long wordsSent;

  BlockTraffic(Messenger messenger, BiConsumer<BlockKind, FrameReader> arrivals) {
    this.messenger = messenger;
    this.arrivals = arrivals;
  }

  boolean hasRoom() {
    return wordsSent < WORDS_PER_SUPERSTEP;
  }

  @Override
  public void carry(int peer, BlockKind kind, Frame block) {
    if (peer == messenger.peer()) {
      arrivals.accept(kind, new FrameReader(block));
    } else {
      messenger.to(peer).add(kind.code());
      messenger.to(peer).addFrame(block);
      wordsSent += block.size();
    }
  }

  /** Takes in what the last barrier brought, and begins the next portion. */
  void receive() {
    for (int peer = messenger.nextSender(0);
        peer < messenger.peers();
        peer = messenger.nextSender(peer + 1)) {
      for (FrameReader blocks = messenger.from(peer); blocks.remaining() > 0; ) {
        arrivals.accept(BlockKind.of(blocks.next()).orElseThrow(), blocks.nextPart());
      }
    }
    wordsSent = 0;
  }
}
