package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Departure;
import dev.warpstep.internal.kernel.shard.OutputSink;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.shard.Snapshot;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One peer's part in a move of LPs, at a pause. It is a sequence of steps with a barrier after
 * each: all peers tell peer 0 how busy their LPs have been, peer 0 announces the new placement, and
 * all send their LPs in portions. An LP that stays on its peer takes the same way, but for the
 * barrier.
 */
final class Migration {
  private static final int LEADER = Messenger.LEADER;

  private final Plan plan;
  private final int self;
  private final Messenger messenger;
  private final OutputSink outputs;
  private final Epoch old;
  private final @Nullable PlacementPolicy policy;
  private boolean announced;
  private @Nullable Transfer transfer;

  /** Takes the first step. Only peer 0 has a policy. */
  Migration(
      Plan plan,
      int self,
      Messenger messenger,
      OutputSink outputs,
      Epoch old,
      @Nullable PlacementPolicy policy) {
    this.plan = plan;
    this.self = self;
    this.messenger = messenger;
    this.outputs = outputs;
    this.old = old;
    this.policy = policy;
    messenger.to(LEADER).add(old.shard.pending().size());
    old.writeRecentEvents(messenger.to(LEADER));
  }

  /**
   * Takes the next step, and returns how it ended if it was the last. That is so on all peers at
   * once.
   */
  Optional<Arrival> step() {
    if (!announced) {
      announced = true;
      if (policy != null) {
        decide(policy);
      }
      return Optional.empty();
    }
    if (transfer == null) {
      transfer = new Transfer(messenger.from(LEADER).nextPart());
    } else {
      transfer.traffic.receive();
      if (!messenger.all().move) {
        transfer.shard.compactEvents();
        return Optional.of(
            new Arrival(transfer.placement, transfer.shard, transfer.departure.movedLps()));
      }
    }
    messenger.own().move = transfer.send();
    return Optional.empty();
  }

  /** A peer's new LPs, and how many of its old ones have left. */
  record Arrival(Placement placement, Shard shard, long movedLps) {}

  private void decide(PlacementPolicy leader) {
    long pending = 0;
    long[] events = new long[old.placement.lps()];
    for (int peer = 0; peer < old.placement.peers(); peer++) {
      LpShare share = old.placement.shareOf(peer);
      FrameReader counts = messenger.from(peer);
      pending += counts.next();
      for (int local = 0; counts.remaining() > 0; local++) {
        events[share.lp(local)] = counts.next();
      }
    }
    Frame words = new Frame();
    leader.place(old.placement, events).write(words);
    words.add(pending);
    IntStream.range(0, plan.run().peers()).forEach(peer -> messenger.to(peer).addFrame(words));
  }

  private final class Transfer {
    private final Placement placement;
    private final Shard shard;
    private final BlockTraffic traffic;
    private final Departure departure;
    private boolean moreToSend = true;

    Transfer(FrameReader announcement) {
      placement = Placement.read(announcement);
      shard =
          new Shard(
              old.shard, plan.run(), placement.shareOf(self), outputs, plan.speculates(placement));
      shard.expectEvents(announcement.next() * shard.share().size() / placement.lps());
      traffic = new BlockTraffic(messenger, new Snapshot(shard)::restore);
      departure = new Departure(old.shard, self, placement);
      departure.sendWhatStays(traffic);
    }

    /** Returns whether more is left. */
    boolean send() {
      while (moreToSend && traffic.hasRoom()) {
        moreToSend = departure.sendPortion(traffic);
      }
      return moreToSend;
    }
  }
}
