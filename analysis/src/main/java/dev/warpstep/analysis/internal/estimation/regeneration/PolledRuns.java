package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.driver.SteppedRun;
import java.util.Map;
import java.util.function.IntFunction;

/** Replications that each start from a value drawn from a {@link Range}. */
public final class PolledRuns extends RestartWork {
  @Override
  IntFunction<Frame> plan(RestartableSimulation restartable, FrameReader input) {
    Range range = Range.read(input);
    return piece -> {
      int value = range.draw(restartable.seed(piece));
      SteppedRun run = restartable.start(piece, Map.of(range.level(), value));
      run.advanceTo(restartable.warmup());
      Sums deleted = Sums.of(restartable, run);
      run.advanceTo(restartable.end());
      return deleted.finish(restartable, run);
    };
  }
}
