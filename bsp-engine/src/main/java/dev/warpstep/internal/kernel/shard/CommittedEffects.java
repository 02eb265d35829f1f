package dev.warpstep.internal.kernel.shard;

import dev.warpstep.RunDescription;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.placement.LpShare;
import dev.warpstep.internal.kernel.statistics.Accumulators;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.OutputSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a peer's committed events have brought about, beyond the state of its LPs. */
public final class CommittedEffects {
  private final LpShare share;
  private final boolean hasOtherPeers;
  private final double warmup;
  private final Accumulators accumulators;
  private final List<OutputSpec> declared;
  private final OutputSink outputs;
  private long events;
  private long remoteEvents;
  private double latest;
  private @Nullable Fault fault;

  CommittedEffects(
      Definition definition, RunDescription run, Accumulators accumulators, OutputSink outputs) {
    share = accumulators.share();
    hasOtherPeers = share.size() < definition.lps();
    this.accumulators = accumulators;
    this.outputs = outputs;
    declared = definition.outputs();
    warmup = run.warmup();
  }

  /** Returns the number of events. */
  public long events() {
    return events;
  }

  /** Returns how many of them came from another peer. */
  public long remoteEvents() {
    return remoteEvents;
  }

  /** Returns the time of the latest event, or 0. */
  public double latest() {
    return latest;
  }

  /** Returns the first failure of a handler, if there was one. */
  public @Nullable Fault fault() {
    return fault;
  }

  /** Returns the peer's share of the statistics. */
  public Accumulators accumulators() {
    return accumulators;
  }

  public void count(EventPool pool, int event) {
    events++;
    if (hasOtherPeers && !share.contains(pool.sender(event))) {
      remoteEvents++;
    }
    double time = pool.time(event);
    if (time > latest) {
      latest = time;
    }
  }

  public void write(int output, int local, double time, Record row) {
    if (time >= warmup || declared.get(output).log()) {
      outputs.accept(output, time, share.lp(local), row);
    }
  }

  public void fail(Fault next) {
    if (Double.isFinite(next.time())) {
      latest = Math.max(latest, next.time());
    }
    if (fault == null || Fault.ORDER.compare(next, fault) < 0) {
      fault = next;
    }
  }
}
