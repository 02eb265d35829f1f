package dev.warpstep.contract;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.warpstep.Engine;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.LinkedModel;
import dev.warpstep.testmodels.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** A smaller seed makes no smaller model, so failing cases are not shrunk. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class GeneratedModelsTest {
  private static final double[] WINDOWS = {0, 0.5, 2, Double.POSITIVE_INFINITY};
  private static final double END = 6;

  private final AtomicLong throwsSeen = new AtomicLong();

  @Property(seed = "1", tries = 120)
  @StatisticsReport(onFailureOnly = true)
  void everyEngineAndWindowGivesTheSequentialAnswer(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int peers,
      @ForAll Partition partition) {
    Simulation simulation = generated(seed);
    Result expected = Runs.sequentially(simulation);
    Simulation parallel = simulation.peers(peers).partition(partition);

    List<Result> results = new ArrayList<>();
    Runs.parallelEngines().forEach(engine -> results.add(Lockstep.run(parallel.engine(engine))));
    for (double window : WINDOWS) {
      results.add(Lockstep.run(parallel.engine(Engine.ASYNC).optimism(window)));
    }

    Simulation async = parallel.engine(Engine.ASYNC).optimism(2);
    results.add(Lockstep.run(async.lazyCancellation(true)));
    results.add(Lockstep.run(async.lazyCancellation(true).eventLimit(peers)));
    results.add(Lockstep.run(async.throttle(true)));
    results.add(Lockstep.run(async.lazyCancellation(true).memoryBudget(64_000)));
    Runs.parallelEngines()
        .forEach(engine -> results.add(Lockstep.run(async.engine(engine).eventLimit(peers))));

    results.forEach(result -> Runs.assertSameAnswer(result, expected));
    assertSpeculationIsCommon(results);
    for (String count :
        List.of(
            "throttledSupersteps", "artificialRollbacks", "heldMessages", "deadlockRecoveries")) {
      assertCommon(
          count,
          results.stream().anyMatch(one -> one.protocolCounts().getOrDefault(count, 0L) > 0));
    }
    assertCommon("cancelled timers", Runs.mean(expected, "cancelled") > 0);
    assertCommon("running out of events", expected.stopReason() == StopReason.OUT_OF_EVENTS);
  }

  @Property(seed = "2", tries = 12)
  @StatisticsReport(onFailureOnly = true)
  void hamaJobsWriteTheSequentialOutputs(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 4) int peers) throws IOException {
    Path folder = Files.createTempDirectory("generated");
    try {
      Path reference = folder.resolve("reference");
      Result expected = Runs.sequentially(generated(seed).out(reference.toString()));
      List<Result> results = new ArrayList<>();
      for (Engine engine : Runs.parallelEngines().toList()) {
        Path out = folder.resolve(engine.name());
        results.add(generated(seed).engine(engine).peers(peers).out(out.toString()).run());
        Runs.assertSameOutputs(out, reference);
      }
      results.forEach(result -> Runs.assertSameAnswer(result, expected));
      assertSpeculationIsCommon(results);
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  @Property(seed = "3", tries = 400)
  @StatisticsReport(onFailureOnly = true)
  void boundedLagAndCarriersGiveTheSequentialAnswerOnAnyGraph(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 11) int peers,
      @ForAll Partition partition) {
    Simulation simulation =
        Simulation.of("linked", setup -> new LinkedModel(setup, seed)).seed(seed).end(150);
    Result expected = Runs.sequentially(simulation);
    Simulation parallel =
        simulation.peers(peers).partition(partition).eventLimit(seed % 3 == 0 ? 1 : 0);

    Result window = Lockstep.run(parallel.engine(Engine.WINDOW));
    Result nulls = Lockstep.run(parallel.engine(Engine.NULL_MESSAGE));

    Runs.assertSameAnswer(window, expected);
    Runs.assertSameAnswer(nulls, expected);
    assertCommon("carriers", nulls.protocolCounts().get("carriers") > 0);
  }

  private Simulation generated(long seed) {
    Shape shape = Shape.generate(seed);
    Simulation simulation =
        Simulation.of("generated", setup -> new GeneratedModel(setup, shape, throwsSeen))
            .seed(seed);
    boolean endsByItself = shape.hops() < 10;
    return endsByItself && seed % 2 == 0 ? simulation : simulation.warmup(seed & 2).end(END);
  }

  private void assertSpeculationIsCommon(List<Result> results) {
    for (Engine engine : List.of(Engine.SYNC, Engine.ASYNC)) {
      assertCommon(
          "rollbacks in " + engine,
          results.stream()
              .anyMatch(one -> one.run().engine() == engine && one.events().rolledBack() > 0));
    }
    assertCommon(
        "anti-messages", results.stream().anyMatch(one -> one.events().antiMessages() > 0));
    assertCommon("speculative exceptions", throwsSeen.getAndSet(0) > 0);
  }

  /** Fails the property at its end unless this occurred in at least a tenth of the tries. */
  private static void assertCommon(String what, boolean occurred) {
    Statistics.label(what)
        .collect(occurred)
        .coverage(coverage -> coverage.check(true).percentage(share -> share >= 10));
  }
}
