package dev.warpstep.internal.run.peer;

import dev.warpstep.Result;
import dev.warpstep.internal.bsp.exchange.Mailbox;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.kernel.shard.CommittedEffects;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.shard.ZeroDelayWatch;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.gvt.PeerStatus;
import dev.warpstep.internal.run.adaptation.PlacementPolicy;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One peer of a parallel run, as a sequence of steps with a barrier after each but the last. The
 * first runs the start handlers, or the first few load a checkpoint, and then the protocol has the
 * supersteps.
 *
 * <p>The run pauses at its end, when it is stopped, for each checkpoint and for each move of LPs.
 * All speculation is then undone, and one exchange drains the anti-messages and settles the
 * accounts. If the peers save their state, another tells peer 0 that it can publish the checkpoint.
 * After a move, the protocol starts afresh.
 */
public final class Peer implements Closeable {
  private enum Phase {
    NEW,
    RESTORING,
    STARTED,
    RUNNING,
    DRAINING,
    SAVED,
    MOVING
  }

  private final Plan plan;
  private final int self;
  private final PeerFiles files;
  private final OptionalTrace trace;
  private final Messenger messenger;
  private final SuperstepMeter meter;
  private final RunClock clock;
  private final HandlerWatch handlers;
  private final ZeroDelayWatch loops;
  private final @Nullable PlacementPolicy policy;

  private Epoch epoch;
  private Totals earlierEpochs = Totals.NONE;
  private @Nullable Migration migration;
  private @Nullable Restoration restoration;
  private Phase phase = Phase.NEW;
  private double pauseTime;
  private boolean hasMoved;

  /** Creates a peer. Only peer 0 can have a policy. */
  Peer(Plan plan, Mailbox mailbox, @Nullable PlacementPolicy policy) {
    this.plan = plan;
    this.policy = policy;
    self = mailbox.peer();
    pauseTime = plan.run().end();
    files = new PeerFiles(plan, self);
    trace = new OptionalTrace(plan, self);
    Shard shard = plan.createShard(plan.placement(), self, files.rows);
    messenger = new Messenger(mailbox, plan.placement(), shard, plan.run().tuning().balance());
    epoch = new Epoch(plan, plan.placement(), shard, messenger);
    meter = new SuperstepMeter(trace, messenger);
    clock = new RunClock(plan);
    loops = new ZeroDelayWatch(plan.definition());
    handlers = new HandlerWatch(plan);
    handlers.watch(epoch.handlerCallers());
  }

  /** Runs one peer from start to finish. */
  public static PeerOutcome run(Plan plan, Transport transport) throws IOException {
    try (Peer peer =
        new Peer(plan, transport, transport.peer() == 0 ? plan.policy(most -> most) : null)) {
      return peer.runOn(transport);
    }
  }

  /** Takes all remaining steps, given the transport behind the peer's mailbox. */
  PeerOutcome runOn(Transport transport) throws IOException {
    while (step()) {
      transport.sync();
    }
    return outcome();
  }

  /** Returns what all peers told at the last barrier. */
  PeerStatus statusOfAll() {
    return messenger.all();
  }

  boolean isMovingLps() {
    return phase == Phase.MOVING;
  }

  /** Works up to the next barrier. Returns false, on all peers at once, when the run is over. */
  boolean step() throws IOException {
    handlers.enter();
    try {
      return takeStep();
    } catch (OutOfMemoryError e) {
      throw epoch.shard.explain(e);
    } finally {
      handlers.leave();
    }
  }

  private boolean takeStep() throws IOException {
    if (phase == Phase.MOVING || phase == Phase.RESTORING) {
      messenger.openStatus();
    } else if (phase != Phase.NEW) {
      meter.leaveBarrier();
      messenger.open();
    }
    return switch (phase) {
      case NEW -> start();
      case RESTORING -> restore(Objects.requireNonNull(restoration));
      case STARTED, RUNNING -> absorb() ? compute() : enter(Phase.DRAINING);
      case DRAINING -> saves() ? save() : endPause();
      case SAVED -> publish();
      case MOVING -> move(Objects.requireNonNull(migration));
    };
  }

  private boolean start() throws IOException {
    Leg leg = plan.leg();
    if (leg != null && leg.from() != null) {
      restoration = new Restoration(leg.checkpoints(), leg.from(), epoch, messenger, files);
      return restore(restoration);
    }
    epoch.direct.start();
    return offerFirstBound();
  }

  private boolean restore(Restoration underWay) throws IOException {
    if (underWay.step()) {
      return enter(Phase.RESTORING);
    }
    restoration = null;
    messenger.own().latest = files.earlier().latest();
    return offerFirstBound();
  }

  private boolean offerFirstBound() {
    messenger.own().bound.lowerTo(epoch.shard.nextTime(), 0);
    return enter(Phase.STARTED);
  }

  private boolean compute() {
    phase = Phase.RUNNING;
    SuperstepKind kind = epoch.compute(pauseTime);
    meter.reachBarrier(kind, seal());
    return true;
  }

  /** Takes in what the barrier brought, and returns whether the run goes on without a pause. */
  private boolean absorb() throws IOException {
    PeerStatus all = messenger.all();
    if (all.stoppedByModel) {
      pauseTime = Math.min(pauseTime, Math.nextUp(all.latest));
    }
    all.bound.lowerTo(pauseTime, 0);
    epoch.limits.follow(all);
    boolean settled = epoch.protocol.absorb(all.bound);
    double time = all.bound.time();
    if (all.stop || all.checkpoint || all.failed || all.move) {
      pauseTime = Math.min(pauseTime, earliestPause(all));
    }
    boolean pauses = settled && time == pauseTime;
    if (pauses) {
      epoch.protocol.abandonSpeculation(all.bound);
    }
    if (all.recount) {
      epoch.recount();
      messenger.own().recount = false;
    }
    long nanos = System.nanoTime();
    account(nanos, time);
    loops.check(epoch.shard, time, all.committed);
    if (settled && !pauses) {
      // With no end time, the finish handlers write at the time of the last event.
      files.rows.flushBefore(Math.min(time, all.latest));
      if (self == 0) {
        lead(nanos, time);
      }
    }
    return !pauses;
  }

  private void lead(long nanos, double time) {
    PeerStatus own = messenger.own();
    clock.reportIfDue(
        nanos, time, Math.max(own.committed, messenger.all().committed), files.isResumable());
    own.stop |= clock.stopWanted();
    own.checkpoint = clock.checkpointDue(nanos);
    // At time 0, a move could part the rows of a start handler from those of its LP's events.
    if (policy != null && !own.move && time > 0) {
      PlacementPolicy.Request request = policy.request(nanos, messenger);
      own.recount = request == PlacementPolicy.Request.RECOUNT;
      own.move = request == PlacementPolicy.Request.MOVE;
    }
  }

  /** The events of one time happen all or not at all, unless one of them has failed. */
  private double earliestPause(PeerStatus all) {
    double time = all.bound.time();
    if (all.failed) {
      return time;
    }
    double whole = all.bound.depth() == 0 ? time : Math.nextUp(time);
    // What has committed beyond GVT cannot be undone, so all catch up with the furthest peer.
    return epoch.commitsAhead ? Math.max(whole, Math.nextUp(all.latest)) : whole;
  }

  private void account(long nanos, double time) throws IOException {
    if (phase == Phase.STARTED) {
      clock.begin(epoch.shard);
      meter.begin(nanos);
      if (policy != null) {
        policy.begin(nanos, epoch.placement, epoch.shard);
      }
      return;
    }
    PeerStatus own = messenger.own();
    Result.Events earlier = earlierEpochs.events();
    own.committed = earlier.committed() + epoch.shard.committed().events();
    own.processed = earlier.processed() + epoch.protocol.processed();
    own.rolledBack = earlier.rolledBack() + epoch.protocol.rolledBack();
    meter.end(nanos, time);
    if (policy != null) {
      policy.observe(messenger);
    }
  }

  private boolean saves() {
    return !messenger.all().failed
        && !messenger.all().stoppedByModel
        && (isLastPause() || messenger.all().checkpoint)
        && files.savesAt(pauseTime);
  }

  private boolean save() {
    clock.checkpointBegins();
    messenger.own().unsaved = !files.save(epoch.shard, totals());
    return enter(Phase.SAVED);
  }

  private boolean publish() {
    if (self == 0) {
      files.publish(pauseTime, !messenger.all().unsaved);
    }
    return endPause();
  }

  private boolean isLastPause() {
    PeerStatus all = messenger.all();
    return pauseTime == plan.run().end() || all.stop || all.failed || all.stoppedByModel;
  }

  private boolean endPause() {
    if (isLastPause()) {
      if (hasMoved) {
        // A finish handler may write at the time of an event that ran on another peer.
        files.rows.beginSegment();
      }
      return false;
    }
    pauseTime = plan.run().end();
    if (messenger.all().checkpoint) {
      messenger.own().checkpoint = false;
      clock.checkpointTaken();
    }
    if (messenger.all().move) {
      migration = new Migration(plan, self, messenger, files.rows, epoch, policy);
      return enter(Phase.MOVING);
    }
    meter.begin(System.nanoTime());
    return compute();
  }

  private boolean move(Migration underWay) {
    Migration.Arrival arrival = underWay.step().orElse(null);
    if (arrival == null) {
      return enter(Phase.MOVING);
    }
    migration = null;
    hasMoved = true;
    earlierEpochs =
        earlierEpochs.then(epoch.totals()).then(Totals.ofMove(self == 0, arrival.movedLps()));
    messenger.turnTo(arrival.placement(), arrival.shard());
    epoch = new Epoch(plan, arrival.placement(), arrival.shard(), messenger);
    handlers.watch(epoch.handlerCallers());
    return offerFirstBound();
  }

  private boolean enter(Phase next) {
    phase = next;
    seal();
    return true;
  }

  private long seal() {
    PeerStatus own = messenger.own();
    CommittedEffects committed = epoch.shard.committed();
    Fault fault = committed.fault();
    own.failed |= fault != null && fault.isBefore(messenger.all().bound);
    own.stoppedByModel |= epoch.shard.stops().isCertain();
    own.bound.lowerTo(epoch.shard.stops().earliestEnd(), 0);
    own.latest = Math.max(own.latest, committed.latest());
    own.oldestUnsettled = epoch.protocol.oldestUnsettled();
    return messenger.seal();
  }

  private Totals totals() {
    Totals ofLeg =
        new Totals(
            new Result.Events(0, 0, 0, messenger.messages(), messenger.antiMessages(), 0),
            meter.supersteps(),
            0,
            clock.seconds(),
            0,
            Map.of());
    return files.withEarlier(earlierEpochs.then(epoch.totals()).then(ofLeg));
  }

  /** Returns the peer's share of the result, once {@link #step} has returned false. */
  PeerOutcome outcome() {
    Totals totals = totals();
    double latest = messenger.all().latest;
    handlers.enter();
    try {
      FinalState ending =
          FinalState.of(
              plan, epoch.shard, epoch.direct, pauseTime, latest, messenger.all().stoppedByModel);
      return new PeerOutcome(
          ending,
          totals,
          files.finish(trace.finish()),
          policy == null ? List.of() : policy.decisions());
    } catch (OutOfMemoryError e) {
      throw epoch.shard.explain(e);
    } finally {
      handlers.leave();
    }
  }

  @Override
  public void close() {
    try (trace;
        handlers) {
      if (restoration != null) {
        restoration.close();
      }
      files.close();
    }
  }
}
