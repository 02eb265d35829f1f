package dev.warpstep.internal.protocol;

import com.google.common.primitives.Doubles;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.kernel.execution.DirectKernel;
import dev.warpstep.internal.kernel.execution.Promises;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Shard;
import dev.warpstep.internal.kernel.superstep.SuperstepKind;
import dev.warpstep.internal.protocol.gvt.Messenger;
import dev.warpstep.internal.protocol.limit.SuperstepLimits;
import java.util.Arrays;
import java.util.Map;

/**
 * Chandy, Misra and Bryant's protocol between peers. A frame's note advances the clock of its
 * channel, and is a null message if the frame carries no event. A peer processes what lies before
 * the least of its channels' clocks.
 *
 * <p>Every barrier also brings GVT. No channel's clock is behind GVT plus its lookahead, so no null
 * message says only that. Around a cycle without lookahead the clocks stand still, and GVT breaks
 * the deadlock: the events at it are safe. Around other cycles, {@link Carriers} save the rounds in
 * which the clocks would creep.
 */
final class NullMessages extends ConservativeProtocol implements Carriers.Station {
  private final NullMessageRules rules;
  private final Carriers carriers;

  /** What the sources have said, and that or what GVT implies. */
  private final double[] toldClocks;

  private final double[] inputClocks;
  private final double[] outputClocks;
  private long nullMessages;
  private long recoveries;

  NullMessages(
      Shard shard,
      Messenger messenger,
      DirectKernel kernel,
      Promises promises,
      Placement placement,
      RunDescription run,
      SuperstepLimits limits,
      NullMessageRules rules) {
    super(shard, messenger, kernel, promises, placement, run, limits);
    this.rules = rules;
    carriers = new Carriers(graph, messenger.peer(), this);
    toldClocks = new double[run.peers()];
    Arrays.setAll(toldClocks, graph::inputDelay);
    inputClocks = toldClocks.clone();
    outputClocks = new double[run.peers()];
  }

  @Override
  public SuperstepKind compute(double pauseTime) {
    double guaranteed = Doubles.min(inputClocks);
    boolean waits = rules == NullMessageRules.TEXTBOOK && shard.nextTime() >= guaranteed;
    long processed = processSafely(guaranteed, waits ? gvt.time() : pauseTime);
    recoveries += processed > 0 && guaranteed <= gvt.time() ? 1 : 0;
    double next = shard.nextTime();
    if (rules == NullMessageRules.CARRIERS) {
      carriers.dispatch(inputClocks, next < pauseTime);
    }
    // An idle peer would else tell its neighbours of every step that GVT takes.
    boolean idle = processed == 0 && next == Double.POSITIVE_INFINITY;
    tell(boundOutputs(Math.min(next, idle ? Doubles.min(toldClocks) : guaranteed)));
    return SuperstepKind.EVENT_PROCESSING;
  }

  private void tell(double[] bounds) {
    for (int peer = 0; peer < bounds.length; peer++) {
      boolean isNews =
          bounds[peer] > Math.max(outputClocks[peer], impliedBy(graph.outputDelay(peer)));
      boolean carried = carriers.areBoundFor(peer);
      if (isNews || carried) {
        outputClocks[peer] = Math.max(outputClocks[peer], bounds[peer]);
        messenger.addTimeNote(peer, outputClocks[peer]);
        nullMessages += messenger.hasEventsFor(peer) ? 0 : 1;
      }
      if (carried) {
        carriers.write(peer, messenger);
      }
    }
  }

  @Override
  public boolean absorb(Instant minimum) {
    gvt.set(minimum);
    carriers.noteArrival(messenger.earliestArrival());
    messenger.readNotes(this::advanceClock);
    for (int peer = 0; peer < inputClocks.length; peer++) {
      inputClocks[peer] = Math.max(toldClocks[peer], impliedBy(graph.inputDelay(peer)));
    }
    return true;
  }

  private void advanceClock(FrameReader notes, int source) {
    toldClocks[source] = Math.max(toldClocks[source], notes.nextDouble());
    while (notes.remaining() > 0) {
      toldClocks[source] = Math.max(toldClocks[source], carriers.read(source, notes));
    }
  }

  /** Returns the clock that both ends know of a channel with this lookahead, with no message. */
  private double impliedBy(double lookahead) {
    return (rules == NullMessageRules.TEXTBOOK ? 0 : gvt.time()) + lookahead;
  }

  @Override
  public double earliestApartFrom(int source) {
    double earliest = shard.nextTime();
    for (int peer = 0; peer < inputClocks.length; peer++) {
      earliest = peer == source ? earliest : Math.min(earliest, inputClocks[peer]);
    }
    return earliest;
  }

  @Override
  public double outputBound(int destination, double earliest) {
    return boundOutputs(earliest)[destination];
  }

  @Override
  public Map<String, Long> counts() {
    return Map.of(
        "nullMessages",
        nullMessages,
        "carriers",
        carriers.launched(),
        "deadlockRecoveries",
        recoveries);
  }
}
