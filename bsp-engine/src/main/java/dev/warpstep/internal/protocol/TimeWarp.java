package dev.warpstep.internal.protocol;

import dev.warpstep.internal.event.EventPool;
import dev.warpstep.internal.event.Instant;
import dev.warpstep.internal.kernel.Router;
import dev.warpstep.internal.kernel.Shard;
import dev.warpstep.internal.kernel.SpeculativeKernel;
import dev.warpstep.internal.superstep.SuperstepKind;

/**
 * ASYNC: Time Warp (Jefferson, 1985) in supersteps. Events leave at once and are chased by
 * anti-messages if their sender rolls back. A barrier leaves no message in transit unaccounted for,
 * so GVT is simply the least of the peers' next events and of what they have just sent.
 */
public final class TimeWarp implements Protocol, Router {
  private final EventPool events;
  private final Post post;
  private final SpeculativeKernel kernel;
  private final Optimism optimism;
  private final double end;
  private double limit;

  /** Creates one peer's side of the protocol. */
  public TimeWarp(Shard shard, Post post, Optimism optimism, double end) {
    events = shard.events();
    this.post = post;
    this.optimism = optimism;
    this.end = end;
    kernel = new SpeculativeKernel(shard, this, post.ledger());
  }

  @Override
  public SuperstepKind compute() {
    kernel.beginSuperstep();
    int event = kernel.next();
    while (event != EventPool.NONE && mayProcess(events.time(event))) {
      kernel.process(event);
      event = kernel.next();
    }
    kernel.endSuperstep();
    post.own().bound.lowerTo(events, event);
    return SuperstepKind.EVENT_PROCESSING;
  }

  private boolean mayProcess(double time) {
    return time < limit && kernel.hasRoomFor(time);
  }

  @Override
  public boolean absorb(Instant gvt) {
    kernel.commit(gvt);
    limit = Math.min(end, Math.nextUp(gvt.time() + optimism.window(post.all())));
    return true;
  }

  @Override
  public SpeculativeKernel kernel() {
    return kernel;
  }

  @Override
  public void send(int event) {
    post.send(event);
  }

  @Override
  public void retract(int event) {
    events.negate(event);
    post.send(event);
    events.release(event);
  }

  @Override
  public void confirm(int event) {
    events.release(event);
  }
}
