package dev.warpstep.internal.run;

import dev.warpstep.Result;
import dev.warpstep.internal.bsp.Mailbox;
import dev.warpstep.internal.bsp.Transport;
import dev.warpstep.internal.kernel.DirectKernel;
import dev.warpstep.internal.kernel.Observer;
import dev.warpstep.internal.kernel.Shard;
import dev.warpstep.internal.output.OutputSink;
import dev.warpstep.internal.protocol.Post;
import dev.warpstep.internal.protocol.Protocol;
import dev.warpstep.internal.protocol.Protocols;
import dev.warpstep.internal.protocol.Vitals;
import dev.warpstep.internal.superstep.SuperstepKind;
import dev.warpstep.internal.superstep.SuperstepSink;
import java.io.Closeable;
import java.io.IOException;

/**
 * One peer of a parallel run, as a sequence of steps with a barrier after each but the last. The
 * first runs the start handlers, the protocol has those in the middle, and one more exchange at the
 * end settles the accounts.
 */
final class Peer implements Closeable {
  private enum Phase {
    NEW,
    STARTED,
    RUNNING,
    CLOSING
  }

  private final Plan plan;
  private final boolean leads;
  private final SuperstepSink trace;
  private final OutputSink outputs;
  private final Shard shard;
  private final Post post;
  private final DirectKernel direct;
  private final Protocol protocol;
  private final SuperstepMeter meter;
  private final Watch watch;
  private Phase phase = Phase.NEW;
  private double stopTime;
  private double reached;
  private double seconds;

  Peer(Plan plan, Mailbox mailbox) throws IOException {
    this.plan = plan;
    leads = mailbox.peer() == 0;
    stopTime = plan.run().end();
    trace = plan.openTrace(mailbox.peer());
    outputs = plan.openOutputs(mailbox.peer());
    shard = plan.createShard(mailbox.peer(), outputs, true);
    post = new Post(mailbox, plan.placement(), shard);
    direct = new DirectKernel(shard, post::send, Observer.NONE);
    protocol = Protocols.create(plan.run(), shard, post);
    meter = new SuperstepMeter(trace, post);
    watch = new Watch(plan);
  }

  /** Runs one peer from start to finish. */
  static PeerOutcome run(Plan plan, Transport transport) throws IOException {
    try (Peer peer = new Peer(plan, transport)) {
      try {
        while (peer.step()) {
          transport.sync();
        }
        return peer.outcome();
      } catch (OutOfMemoryError e) {
        throw peer.shard.explain(e);
      }
    }
  }

  /** Works up to the next barrier. Returns false, on all peers at once, when the run is over. */
  boolean step() throws IOException {
    if (phase == Phase.NEW) {
      start();
      return true;
    }
    meter.leaveBarrier();
    post.open();
    if (phase == Phase.CLOSING) {
      return false;
    }
    if (absorb()) {
      phase = Phase.RUNNING;
      SuperstepKind kind = protocol.compute();
      meter.reachBarrier(kind, seal());
    } else {
      phase = Phase.CLOSING;
      seconds = watch.seconds();
      seal();
    }
    return true;
  }

  private void start() {
    phase = Phase.STARTED;
    direct.start();
    post.own().bound.lowerTo(shard.nextTime(), 0);
    seal();
  }

  /** Takes in what the barrier brought, and returns whether the run goes on. */
  private boolean absorb() throws IOException {
    Vitals all = post.all();
    all.bound.lowerTo(stopTime, 0);
    boolean settled = protocol.absorb(all.bound);
    double time = all.bound.time();
    if (all.stop) {
      // The events of one time happen all or not at all.
      stopTime = Math.min(stopTime, all.bound.depth() == 0 ? time : Math.nextUp(time));
    }
    boolean over = settled && (time == stopTime || all.failed);
    if (over) {
      protocol.kernel().rollBackAll();
      protocol.kernel().commit(all.bound);
    }
    long nanos = System.nanoTime();
    if (phase == Phase.RUNNING) {
      updateTotals();
      meter.end(nanos, time);
    } else {
      meter.begin(nanos);
    }
    if (settled) {
      reached = time;
    }
    if (settled && !over) {
      outputs.flushBefore(time);
      post.own().stop |= leads && watch.check(nanos, time, all.committed);
    }
    return !over;
  }

  private void updateTotals() {
    Vitals own = post.own();
    own.committed = shard.committed().events();
    own.processed = protocol.kernel().processed();
    own.rolledBack = protocol.kernel().rolledBack();
  }

  private long seal() {
    Vitals own = post.own();
    own.failed = shard.committed().fault() != null;
    own.latest = shard.committed().latest();
    own.oldestUnsettled = protocol.kernel().oldestUnsettled();
    return post.seal();
  }

  /** Returns the peer's share of the result, once {@link #step} has returned false. */
  PeerOutcome outcome() {
    Vitals own = post.own();

    return new PeerOutcome(
        Ending.of(plan, shard, direct, reached, post.all().latest),
        new Result.Events(
            own.committed, own.processed, own.rolledBack, post.messages(), post.antiMessages()),
        meter.supersteps(),
        post.ledger().sumOfMaxima(),
        seconds);
  }

  @Override
  public void close() throws IOException {
    try (trace) {
      outputs.close();
    }
  }
}
