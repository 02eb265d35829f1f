package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.Piecework;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.client.Blueprint;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Work whose pieces are runs of a {@link Subject}. */
abstract class Errand implements Piecework {
  private @Nullable IntFunction<Frame> pieces;

  /** Reads the input, and returns the way to do a piece. */
  abstract IntFunction<Frame> plan(Subject subject, FrameReader input);

  @Override
  public final void prepare(Simulation simulation, Frame input) {
    pieces = plan(new Subject(Blueprint.of(simulation)), new FrameReader(input));
  }

  @Override
  public final Frame run(int piece) {
    return Objects.requireNonNull(pieces).apply(piece);
  }
}
