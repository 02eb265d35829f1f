package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.testmodels.GeneratedModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Ways to run a simulation and to compare results. */
final class Runs {
  /** The part of a result that must not depend on how the model was run. */
  record Answer(
      String digest,
      long committed,
      StopReason stopReason,
      double time,
      Map<String, Metric> metrics,
      TimeSeries series,
      List<Result.LpLoad> busiestLps) {}

  private Runs() {}

  static Stream<Engine> parallelEngines() {
    return Stream.of(Engine.values()).filter(engine -> engine != Engine.SEQUENTIAL);
  }

  static Result sequentially(Simulation simulation) {
    return simulation.engine(Engine.SEQUENTIAL).run();
  }

  /** Runs as a user would, with neighbouring LPs on different peers. */
  static Result on(Engine engine, Simulation simulation) {
    return engine == Engine.SEQUENTIAL
        ? sequentially(simulation)
        : spread(engine, simulation).run();
  }

  /** Like {@link #on}, but with no job and no threads. */
  static Result inLockstep(Engine engine, Simulation simulation) {
    return engine == Engine.SEQUENTIAL
        ? sequentially(simulation)
        : Lockstep.run(spread(engine, simulation));
  }

  static double mean(Result result, String metric) {
    return result.metrics().get(metric).mean();
  }

  static void assertSameAnswer(Result actual, Result expected) {
    assertThat(answerOf(actual)).as("%s", actual.run()).isEqualTo(answerOf(expected));
    Result.Events events = actual.events();
    assertThat(events.processed())
        .as("events processed by %s", actual.run())
        .isEqualTo(events.committed() + events.rolledBack());
  }

  static void assertSameOutputs(Path actual, Path expected) {
    for (String output : GeneratedModel.OUTPUTS) {
      String file = "output/" + output + ".csv";
      assertThat(actual.resolve(file)).hasSameBinaryContentAs(expected.resolve(file));
    }
  }

  private static Simulation spread(Engine engine, Simulation simulation) {
    return simulation.engine(engine).peers(3).partition(Partition.ROUND_ROBIN);
  }

  private static Answer answerOf(Result result) {
    return new Answer(
        result.digest(),
        result.events().committed(),
        result.stopReason(),
        result.time(),
        result.metrics(),
        result.series(),
        result.busiestLps());
  }
}
