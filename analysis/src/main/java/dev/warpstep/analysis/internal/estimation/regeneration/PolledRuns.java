package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.driver.SteppedRun;
import java.util.Map;
import java.util.function.IntFunction;

/** Replications that each start from a value drawn from a {@link Range}. */
public final class PolledRuns extends Errand {
  @Override
  IntFunction<Frame> plan(Subject subject, FrameReader input) {
    Range range = Range.read(input);
    return piece -> {
      int value = range.draw(subject.seed(piece));
      SteppedRun run = subject.start(piece, Map.of(range.level(), value));
      run.advanceTo(subject.warmup());
      Sums deleted = Sums.of(subject, run);
      run.advanceTo(subject.end());
      return deleted.finish(subject, run);
    };
  }
}
