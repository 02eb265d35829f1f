package dev.warpstep.analysis.internal.estimation.replication;

import dev.warpstep.Sampling;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.estimation.NumberedWork;
import dev.warpstep.analysis.internal.estimation.Seeds;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.client.MeasuredRun;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run for each piece, which answers with a {@link ReplicationOutcome}. The input is the series
 * to record.
 */
public final class Replication implements NumberedWork {
  private @Nullable Simulation simulation;
  private long seed;

  /** Returns the input for runs that record a series, or none. */
  static Frame inputFor(Optional<Sampling> sampling) {
    Frame input = new Frame();
    sampling.ifPresent(
        series -> {
          input.addDouble(series.period());
          series.metrics().forEach(name -> Bytes.writeText(name, input));
        });
    return input;
  }

  /** Returns the simulation with the series that an input asks for. */
  static Simulation recording(Simulation simulation, Frame input) {
    if (input.size() == 0) {
      return simulation;
    }
    FrameReader in = new FrameReader(input);
    double period = in.nextDouble();
    List<String> metrics = new ArrayList<>();
    while (in.remaining() > 0) {
      metrics.add(Bytes.readText(in));
    }
    return simulation.series(period, metrics.toArray(String[]::new));
  }

  @Override
  public void prepare(Simulation simulation, Frame input) {
    this.simulation = recording(simulation, input);
    seed = PreparedSimulation.of(simulation).run().seed();
  }

  @Override
  public Frame run(int piece) {
    return ReplicationOutcome.pack(
        piece, run(Objects.requireNonNull(simulation), Seeds.of(seed, piece)));
  }

  /** Runs with a seed, which a failure names so that the user can repeat that run alone. */
  static MeasuredRun run(Simulation simulation, long seed) {
    try {
      return MeasuredRun.of(simulation.seed(seed));
    } catch (SimulationException e) {
      throw new SimulationException(
          "The replication with seed " + seed + " failed: " + e.getMessage(), e);
    }
  }
}
