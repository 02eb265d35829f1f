package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.Adder;
import dev.warpstep.testmodels.CallCentre;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Hold;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Real Hama jobs in every configuration, against the sequential engine. */
class SameAnswerTest {
  private static final int LPS = 17;
  private static final Simulation EVERYTHING =
      Simulation.of("everything", setup -> new GeneratedModel(setup, Shape.withEverything(LPS)))
          .warmup(0.5)
          .end(3);

  @TempDir static Path referenceFolder;
  private static Result reference;

  @BeforeAll
  static void runTheReference() {
    reference = Runs.sequentially(EVERYTHING.out(referenceFolder.toString()));
  }

  static List<Arguments> configurations() {
    List<Arguments> all = new ArrayList<>();
    for (Engine engine : Runs.parallelEngines().toList()) {
      for (int peers : new int[] {1, 2, 3, 7, 16, LPS + 2}) {
        for (Exchange exchange : Exchange.values()) {
          for (Partition partition : Partition.values()) {
            all.add(Arguments.of(engine, peers, exchange, partition));
          }
        }
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("configurations")
  void everyConfigurationGivesTheSequentialAnswerAndFiles(
      Engine engine, int peers, Exchange exchange, Partition partition, @TempDir Path folder) {
    Simulation simulation =
        EVERYTHING.engine(engine).peers(peers).exchange(exchange).partition(partition);

    Result result = simulation.out(folder.toString()).run();

    Runs.assertSameAnswer(result, reference);
    Runs.assertSameOutputs(folder, referenceFolder);
    assertThat(result.run().peers()).isEqualTo(peers);
    assertThat(result.events().messages() > 0).as("peers sent messages").isEqualTo(peers > 1);
  }

  @ParameterizedTest
  @MethodSource("dev.warpstep.contract.Runs#parallelEngines")
  void aQueueWithTimersACircuitAndTheHoldModelGiveTheSequentialAnswer(Engine engine) {
    for (Simulation simulation :
        List.of(
            Simulation.of(CallCentre.class).warmup(10).end(100),
            Simulation.of(Adder.class),
            Simulation.of(Hold.class))) {
      Runs.assertSameAnswer(Runs.on(engine, simulation), Runs.sequentially(simulation));
    }
  }

  @ParameterizedTest
  @EnumSource(Exchange.class)
  void twoSimulationsAtOnceDoNotDisturbEachOther(Exchange exchange) {
    CountDownLatch bothRunning = new CountDownLatch(2);
    Simulation first = meeting(bothRunning, Hold::new).end(5).exchange(exchange);
    Simulation second = meeting(bothRunning, CallCentre::new).end(20).exchange(exchange);

    CompletableFuture<Result> inBackground =
        CompletableFuture.supplyAsync(first.engine(Engine.SYNC).peers(3)::run);
    Result inForeground = second.engine(Engine.ASYNC).peers(2).run();

    Runs.assertSameAnswer(inBackground.join(), Runs.sequentially(first));
    Runs.assertSameAnswer(inForeground, Runs.sequentially(second));
  }

  /** Holds LP 0 in its start handler until the other simulation has come as far. */
  private static Simulation meeting(CountDownLatch latch, Function<Setup, Model> constructor) {
    return Simulation.of(
        "meeting",
        setup -> {
          Model model = constructor.apply(setup);
          return new Script(
              lp -> {
                if (lp.id() == 0) {
                  latch.countDown();
                  assertThat(Uninterruptibles.awaitUninterruptibly(latch, 1, TimeUnit.MINUTES))
                      .as("both simulations are running")
                      .isTrue();
                }
                model.start(lp);
              },
              model::handle);
        });
  }
}
