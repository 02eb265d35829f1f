package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.NumberedWork;
import dev.warpstep.analysis.internal.estimation.WorkDistributor;
import dev.warpstep.internal.base.words.Frame;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Work whose input and answers are {@link Rows}. */
public abstract class RowWork implements NumberedWork {
  private @Nullable IntFunction<double[][]> pieces;

  /** Runs one job, and returns the answers in the order of their pieces. */
  public static List<double[][]> share(
      WorkDistributor distributor, Class<? extends RowWork> work, double[][] input, int pieces) {
    return distributor.run(work, Rows.pack(input), pieces).stream().map(Rows::unpack).toList();
  }

  /** Reads the input, and returns the way to do a piece. */
  protected abstract IntFunction<double[][]> plan(Simulation simulation, double[][] rows);

  @Override
  public final void prepare(Simulation simulation, Frame input) {
    pieces = plan(simulation, Rows.unpack(input));
  }

  @Override
  public final Frame run(int piece) {
    return Rows.pack(Objects.requireNonNull(pieces).apply(piece));
  }
}
