package dev.warpstep.internal.run.peer;

import dev.warpstep.Result;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Observer;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.execution.RunningLp;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.OnePeer;
import dev.warpstep.internal.protocol.Protocol;
import dev.warpstep.internal.protocol.Protocols;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One peer's LPs and its side of the protocol, from one move of LPs to the next. */
final class Epoch {
  final Placement placement;
  final Shard shard;
  final DirectKernel direct;
  final Protocol protocol;
  final SuperstepLimits limits;

  /** Whether events beyond GVT may have committed. */
  final boolean commitsAhead;

  private final Messenger messenger;

  /** Each LP's count of events when the peers last began to count afresh. */
  private long[] eventsAtRecount = {};

  Epoch(Plan plan, Placement placement, Shard shard, Messenger messenger) {
    this.placement = placement;
    this.shard = shard;
    this.messenger = messenger;
    boolean alone = plan.runsAlone(placement);
    boolean conservative = !alone && Protocols.isConservative(plan.run().engine());
    commitsAhead = alone || conservative || shard.lookahead() > 0;
    Promises promises = conservative ? new Promises(shard, placement) : null;
    direct = new DirectKernel(shard, messenger::send, Observer.NONE, promises);
    limits = new SuperstepLimits(shard, plan.run().tuning(), plan.paced());
    protocol =
        alone
            ? new OnePeer(shard, messenger, direct, plan.run().tuning())
            : Protocols.create(
                plan.run(),
                shard,
                messenger,
                direct,
                promises,
                placement,
                limits,
                plan.nullRules());
  }

  /** Does the protocol's work before a barrier, and offers the memory that is then in use. */
  SuperstepKind compute(double pauseTime) {
    long sentBefore = messenger.messages() + messenger.antiMessages();
    SuperstepKind kind = protocol.compute(pauseTime);
    long inTransit = messenger.messages() + messenger.antiMessages() - sentBefore;
    messenger.own().bytesInUse =
        protocol.bytesInUse() + inTransit * shard.events().width() * Long.BYTES;
    return kind;
  }

  List<RunningLp> handlerCallers() {
    return Stream.concat(Stream.of(direct.running()), protocol.speculativeCaller().stream())
        .toList();
  }

  void recount() {
    eventsAtRecount = new long[shard.share().size()];
    Arrays.setAll(eventsAtRecount, shard::eventsAt);
  }

  /** Appends each LP's events since {@link #recount}, if that has been called. */
  void writeRecentEvents(Frame frame) {
    for (int local = 0; local < eventsAtRecount.length; local++) {
      frame.add(shard.eventsAt(local) - eventsAtRecount[local]);
    }
  }

  /**
   * Returns the epoch's part of the peer's accounts, but for what {@link Messenger} and the meter
   * count.
   */
  Totals totals() {
    CommittedEffects committed = shard.committed();
    return new Totals(
        new Result.Events(
            committed.events(),
            protocol.processed(),
            protocol.rolledBack(),
            0,
            0,
            committed.remoteEvents()),
        Totals.NONE.supersteps(),
        placement.peers() * messenger.peakLoads().sumOfMaxima(),
        0,
        committed.latest(),
        protocol.counts());
  }
}
