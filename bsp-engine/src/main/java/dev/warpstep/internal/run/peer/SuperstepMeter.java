package dev.warpstep.internal.run.peer;

import dev.warpstep.Result;
import dev.warpstep.internal.kernel.superstep.SuperstepCounts;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.kernel.superstep.SuperstepSink;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.gvt.PeerStatus;
import java.io.IOException;

/** Turns one peer's running totals into an account of each superstep. */
final class SuperstepMeter {
  private final SuperstepSink sink;
  private final Messenger messenger;
  private final SuperstepCounts current = new SuperstepCounts();
  private final SuperstepCounts before = new SuperstepCounts();
  private long eventProcessing;
  private long minReduction;
  private long began;
  private long barrierReached;

  SuperstepMeter(SuperstepSink sink, Messenger messenger) {
    this.messenger = messenger;
    this.sink = sink;
  }

  /** Starts the first superstep's clock. */
  void begin(long nanos) {
    began = nanos;
  }

  void reachBarrier(SuperstepKind kind, long bytes) {
    current.kind = kind;
    current.bytes = bytes;
    barrierReached = System.nanoTime();
  }

  void leaveBarrier() {
    current.waitNanos = System.nanoTime() - barrierReached;
  }

  /** Closes the superstep, whose work includes reading its messages and committing. */
  void end(long nanos, double time) throws IOException {
    PeerStatus own = messenger.own();
    current.processed = own.processed - before.processed;
    current.committed = own.committed - before.committed;
    current.rolledBack = own.rolledBack - before.rolledBack;
    current.messages = messenger.messages() - before.messages;
    current.antiMessages = messenger.antiMessages() - before.antiMessages;
    before.processed = own.processed;
    before.committed = own.committed;
    before.rolledBack = own.rolledBack;
    before.messages = messenger.messages();
    before.antiMessages = messenger.antiMessages();
    // A run with no end time reaches infinity in its last superstep, which no chart can show.
    current.time = Double.isFinite(time) ? time : current.time;
    current.computeNanos = nanos - began - current.waitNanos;
    own.computeNanos = current.computeNanos;
    own.waitNanos = current.waitNanos;
    began = nanos;
    if (current.kind == SuperstepKind.MIN_REDUCTION) {
      minReduction++;
    } else {
      eventProcessing++;
    }
    sink.accept(current);
  }

  /** Every cycle reduces a bound: in a superstep of its own, or else silently. */
  Result.Supersteps supersteps() {
    return new Result.Supersteps(eventProcessing, minReduction, eventProcessing - minReduction);
  }
}
