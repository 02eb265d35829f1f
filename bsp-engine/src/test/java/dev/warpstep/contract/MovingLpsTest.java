package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assumptions.assumeThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.Tuning;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Event;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.TextOutput;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Relay;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LPs may move, and the number of peers change, at any pause. No result may show it. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class MovingLpsTest {
  private static final BiConsumer<Lp, Long> QUIET = (lp, count) -> {};

  @Property(seed = "5", tries = 40)
  @StatisticsReport(onFailureOnly = true)
  void generatedModelsGiveTheSequentialAnswerAndOutputs(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 6) int peers, @ForAll boolean lookahead)
      throws IOException {
    Shape shape = Shape.generate(seed).withLookahead(lookahead ? 0.5 : 0);
    Simulation simulation =
        Simulation.of("generated", setup -> new GeneratedModel(setup, shape))
            .seed(seed)
            .warmup(seed & 2)
            .end(6)
            .peers(peers);
    Path folder = Files.createTempDirectory("moving");
    try {
      Path reference = folder.resolve("reference");
      Result expected = Runs.sequentially(simulation.out(reference.toString()));
      int number = 0;
      for (Simulation variant : variants(simulation)) {
        Path out = folder.resolve("run" + number++);
        Result result =
            Lockstep.run(variant.out(out.toString()), new RandomMoves(seed + number, peers, 2));
        Runs.assertSameAnswer(result, expected);
        Runs.assertSameOutputs(out, reference);
        Statistics.label("several moves in variant " + number)
            .collect(result.protocolCounts().getOrDefault("moves", 0L) > 1)
            .coverage(coverage -> coverage.check(true).percentage(share -> share >= 50));
      }
    } finally {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  /** One peer's supersteps last until their event limit, so each variant has one. */
  private static List<Simulation> variants(Simulation simulation) {
    Simulation limited = simulation.eventLimit(5);
    return Stream.concat(
            Runs.parallelEngines().map(limited::engine),
            Stream.of(
                limited.automaticEngine(),
                limited.optimism(2).lazyCancellation(true),
                limited.optimism(2).memoryBudget(64_000)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void statisticsInShortRowsSurviveRollbacksAcrossBatchesAndMoves(double warmup) {
    Simulation relay = Relay.simulation(12, 0, QUIET).warmup(warmup).end(20).peers(4);
    Result expected = Runs.sequentially(relay);

    Result result = Lockstep.run(relay.optimism(6).eventLimit(200), new RandomMoves(1, 4, 12));

    Runs.assertSameAnswer(result, expected);
    assertThat(result.events().rolledBack()).isGreaterThan(100);
    assertThat(result.protocolCounts().get("movedLps")).isPositive();
  }

  @Test
  void aShardThatFillsManyFramesMovesWhole() {
    Simulation relay = Relay.simulation(20_000, 1, QUIET).end(4).peers(3);

    Result result = Lockstep.run(relay.eventLimit(30_000), new RandomMoves(2, 3, 2));

    Runs.assertSameAnswer(result, Runs.sequentially(relay));
    assertThat(result.protocolCounts().get("movedLps")).isGreaterThan(10_000);
  }

  @ParameterizedTest
  @EnumSource(names = "SEQUENTIAL", mode = EnumSource.Mode.EXCLUDE)
  void checkpointsBetweenMovesResumeToTheSameAnswer(Engine engine, @TempDir Path folder) {
    Simulation relay =
        Relay.simulation(12, 0.5, QUIET).end(40).engine(engine).peers(3).eventLimit(10);
    Result expected = Runs.sequentially(relay.out(folder.resolve("reference").toString()));
    Simulation stored = relay.out(folder.resolve("run").toString());
    AtomicLong asked = new AtomicLong();

    Result first =
        Lockstep.run(
            stored.checkpointEvery(0).stopWhen(() -> asked.incrementAndGet() > 12),
            new RandomMoves(3, 3, 2));

    assertThat(first.stopReason()).isEqualTo(StopReason.INTERRUPTED);
    assertThat(first.protocolCounts().get("moves")).isPositive();
    Runs.assertSameAnswer(stored.automaticEngine().resume(), expected);
    assertThat(folder.resolve("run/output/hops.csv"))
        .hasSameBinaryContentAs(folder.resolve("reference/output/hops.csv"));
  }

  @Property(seed = "6", tries = 30)
  void theFirstFailureIsReportedWhereverItsLpIs(@ForAll long seed, @ForAll boolean lookahead) {
    Simulation failing =
        Relay.simulation(
                12,
                lookahead ? 0.5 : 0,
                (lp, count) -> {
                  if (count > 30) {
                    throw new SimulationException("too many");
                  }
                })
            .seed(seed)
            .end(1000)
            .peers(3);
    String expected = catchThrowable(() -> Runs.sequentially(failing)).getMessage();

    for (Engine engine :
        List.of(Engine.SYNC, Engine.ASYNC, Engine.BREATHING, Engine.NULL_MESSAGE)) {
      assertThatThrownBy(
              () -> Lockstep.run(failing.engine(engine).eventLimit(8), new RandomMoves(seed, 3, 3)))
          .hasMessage(expected)
          .hasMessageContaining(": too many. That was at MovingLpsTest");
    }
  }

  @ParameterizedTest
  @EnumSource(names = "SEQUENTIAL", mode = EnumSource.Mode.EXCLUDE)
  void balancingRelievesThePeerWithTheSlowLps(Engine engine) {
    BiConsumer<Lp, Long> slowAtFirstIds =
        (lp, count) -> LockSupport.parkNanos(lp.id() < 16 ? 1_000_000 : 0);
    Result expected = Runs.sequentially(Relay.simulation(32, 1, QUIET).end(30));

    Result result =
        Relay.simulation(32, 1, slowAtFirstIds).end(30).engine(engine).peers(2).balance(true).run();

    Runs.assertSameAnswer(result, expected);
    assertThat(result.protocolCounts().get("movedLps")).isPositive();
  }

  /** On a busy machine the run rightly waits for a free core, and the test cannot be made. */
  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void theDefaultRunSpreadsIntoAJob(Exchange exchange) {
    assumeThat(Runtime.getRuntime().availableProcessors()).isGreaterThan(1);
    Thread caller = Thread.currentThread();
    AtomicLong eventsInJob = new AtomicLong();
    Simulation relay =
        Relay.simulation(
                200,
                1,
                (lp, count) -> {
                  eventsInJob.addAndGet(Thread.currentThread().equals(caller) ? 0 : 1);
                  for (long until = System.nanoTime() + 20_000; System.nanoTime() < until; ) {
                    Thread.onSpinWait();
                  }
                })
            .end(1e6);

    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
    Result result =
        relay
            .exchange(exchange)
            .stopWhen(() -> eventsInJob.get() > 2000 || System.nanoTime() > deadline)
            .run();

    assumeThat(result.decisions().get(0).reason()).doesNotContain("cores were busy");

    assertThat(result.decisions().get(0).reason()).startsWith("Spread over");
    assertThat(result.digest())
        .isEqualTo(Runs.sequentially(Relay.simulation(200, 1, QUIET).end(result.time())).digest());
  }

  @Test
  void onlyARunWithNeitherEngineNorPeersAdaptsAndBalances() {
    Simulation relay = Relay.simulation(4, 0, QUIET).end(5);
    Result usual = relay.run();

    assertThat(usual.run().tuning()).isEqualTo(new Tuning(false, false, 0, 0, true, true));
    assertThat(usual.decisions())
        .singleElement()
        .satisfies(only -> assertThat(only.reason()).startsWith("Ran on one peer: "));
    assertThat(usual.events().messages()).isZero();
    assertThat(relay.peers(3).automaticEngine().balance(false).run().run().tuning())
        .isEqualTo(new Tuning(false, false, 0, 0, true, false));
    for (Simulation fixed :
        List.of(
            relay.peers(2),
            relay.engine(Engine.ASYNC),
            relay.automaticEngine().engine(Engine.SYNC))) {
      Result result = fixed.run();
      assertThat(result.run().tuning()).isEqualTo(new Tuning(false, false, 0, 0));
      assertThat(result.decisions()).isEmpty();
      Runs.assertSameAnswer(result, usual);
    }
  }

  @Test
  void rowsOfOneLpAndTimeKeepTheirOrderAcrossAMove(@TempDir Path folder) {
    Simulation chains =
        Script.simulation(
                4,
                setup -> {
                  LongState left = setup.longState("left");
                  TextOutput lines = setup.textOutput("lines.txt", "", time -> "");
                  return new Model() {
                    @Override
                    public void start(Lp lp) {
                      lines.write(lp, "start");
                      left.set(lp, 10 + 5 * lp.id());
                      lp.send(lp.id(), 0);
                    }

                    @Override
                    public void handle(Lp lp, Event event) {
                      lines.write(lp, lp.id() + " has " + left.get(lp));
                      if (left.add(lp, -1) > 0) {
                        lp.send(lp.id(), left.get(lp) == 8 ? 1 : 0);
                      }
                    }

                    @Override
                    public void finish(Lp lp) {
                      lines.write(lp, "finish");
                    }
                  };
                })
            .peers(3)
            .eventLimit(2);
    Runs.sequentially(chains.out(folder.resolve("reference").toString()));

    for (int seed = 0; seed < 8; seed++) {
      Result result =
          Lockstep.run(
              chains.out(folder.resolve("run" + seed).toString()), new RandomMoves(seed, 3, 1));

      assertThat(result.protocolCounts().get("moves")).isPositive();
      assertThat(folder.resolve("run" + seed + "/output/lines.txt"))
          .hasSameBinaryContentAs(folder.resolve("reference/output/lines.txt"));
    }
  }

  @Test
  void theDefaultRunFailsAsAJobDoesThoughItHasNone() {
    Simulation endless = Relay.simulation(1, 0, QUIET).end(1e12);
    Simulation interrupted =
        endless.stopWhen(
            () -> {
              Thread.currentThread().interrupt();
              return false;
            });

    assertThatThrownBy(interrupted::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThatThrownBy(
            endless.stopWhen(
                    () -> {
                      throw new IllegalStateException("a bug");
                    })
                ::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("a bug");
  }
}
