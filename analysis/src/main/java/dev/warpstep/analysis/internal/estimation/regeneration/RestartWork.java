package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.NumberedWork;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Work whose pieces are runs of a {@link RestartableSimulation}. */
abstract class RestartWork implements NumberedWork {
  private @Nullable IntFunction<Frame> pieces;

  /** Reads the input, and returns the way to do a piece. */
  abstract IntFunction<Frame> plan(RestartableSimulation restartable, FrameReader input);

  @Override
  public final void prepare(Simulation simulation, Frame input) {
    pieces =
        plan(new RestartableSimulation(PreparedSimulation.of(simulation)), new FrameReader(input));
  }

  @Override
  public final Frame run(int piece) {
    return Objects.requireNonNull(pieces).apply(piece);
  }
}
