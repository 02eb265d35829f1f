package dev.warpstep.internal.run.peer;

import dev.warpstep.Progress;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;

/** A run's progress on its way from another process. */
public final class ProgressFrames {
  private ProgressFrames() {}

  public static void write(Progress progress, Frame frame) {
    frame.addDouble(progress.time());
    frame.addDouble(progress.end());
    frame.add(progress.committedEvents());
    frame.addDouble(progress.seconds());
    frame.add(progress.resumable() ? 1 : 0);
  }

  public static Progress read(FrameReader in) {
    return new Progress(
        in.nextDouble(), in.nextDouble(), in.next(), in.nextDouble(), in.next() == 1);
  }
}
