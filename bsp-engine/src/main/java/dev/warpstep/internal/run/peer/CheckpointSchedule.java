package dev.warpstep.internal.run.peer;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import java.util.OptionalDouble;

/**
 * When a run writes checkpoints, apart from one when it is stopped.
 *
 * @param seconds the wall time between them; infinite for none
 * @param given whether that is the user's, and so is kept whatever a checkpoint costs
 * @param atEnd whether a stored run gets one at its end even if it has had none
 */
public record CheckpointSchedule(double seconds, boolean given, boolean atEnd) {
  /** The system property that changes the default period of local work. */
  public static final String PROPERTY = "warpstep.checkpoint.seconds";

  public static final CheckpointSchedule NEVER =
      new CheckpointSchedule(Double.POSITIVE_INFINITY, true, false);

  private static final int LOCAL_SECONDS = 120;
  private static final int CLUSTER_SECONDS = 60;

  /** With the one at the end, checkpoints then take at most 2% of the time. */
  private static final int WORK_PER_CHECKPOINT = 100;

  /** Returns the user's schedule, or else the default. */
  public static CheckpointSchedule of(OptionalDouble given, boolean onCluster) {
    return given.isPresent()
        ? new CheckpointSchedule(given.getAsDouble(), true, Double.isFinite(given.getAsDouble()))
        : new CheckpointSchedule(onCluster ? CLUSTER_SECONDS : localSeconds(), false, onCluster);
  }

  /** Returns how long local work goes unsaved by default. */
  public static int localSeconds() {
    return Integer.getInteger(PROPERTY, LOCAL_SECONDS);
  }

  public static CheckpointSchedule read(FrameReader in) {
    return new CheckpointSchedule(in.nextDouble(), in.next() == 1, in.next() == 1);
  }

  public void write(Frame frame) {
    frame.addDouble(seconds);
    frame.add(given ? 1 : 0);
    frame.add(atEnd ? 1 : 0);
  }

  /** Returns the wall time until the next checkpoint, given what one takes. */
  double secondsAfter(double cost) {
    return given ? seconds : Math.max(seconds, WORK_PER_CHECKPOINT * cost);
  }

  /** Returns the period that a resumed run inherits; infinite for its own default. */
  double givenSeconds() {
    return given ? seconds : Double.POSITIVE_INFINITY;
  }
}
