package dev.warpstep.internal.files.result;

import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Metric;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.StopReason;
import dev.warpstep.Tuning;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** A result in which every field differs from every other. */
final class Samples {
  static final RunDescription RUN = run(Engine.ASYNC);
  static final Result RESULT =
      new Result(
          RUN,
          "00ff00ff00ff00ff",
          StopReason.END_TIME,
          99.5,
          new Result.Events(900, 1200, 300, 410, 17, 390),
          new Result.Supersteps(40, 2, 39),
          Map.of("nullMessages", 5L),
          0.875,
          new Result.Seconds(0.5, 1.25),
          Map.of(
              "cpu.population", new Metric(0.1 + 0.2, 1e-9, Map.of(0.5, 2.0, 0.99, 7.5)),
              "never \"seen\" ✓", new Metric(Double.NaN, Double.NaN, Map.of())),
          List.of(new Result.LpLoad(7, "gate\n7", 55)),
          List.of("The station \"cpu\" is unstable."));

  private Samples() {}

  static RunDescription run(Engine engine) {
    return new RunDescription(
        "phold",
        Map.of("file", "C:\\é.txt"),
        64,
        engine,
        2,
        Exchange.HAMA,
        Partition.ROUND_ROBIN,
        OptionalDouble.of(2.5),
        new Tuning(true, false, 7, 1 << 20),
        Long.MAX_VALUE,
        10,
        Double.POSITIVE_INFINITY);
  }
}
