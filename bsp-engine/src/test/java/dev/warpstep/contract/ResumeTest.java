package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.filesystem.Storage;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Event;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @Test
  void runsInterruptedAgainAndAgainOnAnyEngineAndPeersEndAsAnUndisturbedOne() {
    int interruptions = 0;
    for (int seed = 1; seed <= 25; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Path reference = folder.resolve(seed + "-reference");
      Path out = folder.resolve(seed + "-resumed");
      Simulation simulation = generated(seed).warmup(seed % 3).end(6);
      Result expected = Runs.sequentially(simulation.out(reference.toString()));

      Result result = impatient(simulation.out(out.toString()), random).run();
      while (result.stopReason() == StopReason.INTERRUPTED) {
        interruptions++;
        result = impatient(simulation.out(out.toString()), random).resume();
      }

      Runs.assertSameAnswer(result, expected);
      Runs.assertSameOutputs(out, reference);
    }
    assertThat(interruptions).isGreaterThan(25);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDefaultOutsideItsBoundsIsAcceptedAgain() {
    Simulation simulation =
        Script.simulation(
                1,
                setup -> {
                  setup.parameter("limit", "0 for none").atLeast(1).asInt(0);
                  setup
                      .parameter("patience", "endless by default")
                      .asDouble(Double.POSITIVE_INFINITY);
                  return new Script(lp -> lp.send(0, 1), (lp, event) -> {});
                })
            .engine(Engine.SEQUENTIAL)
            .out(out());
    Result first = simulation.end(0.5).checkpointEvery(60).run();
    Map<String, String> stored = first.run().parameters();

    Result resumed =
        simulation
            .parameter("limit", stored.get("limit"))
            .parameter("patience", stored.get("patience"))
            .resume();

    assertThat(resumed.events().committed()).isEqualTo(1);
  }

  @OnEveryEngine
  void checkpointsOnTheWayChangeNothingAndTheLastTwoAreKept(Engine engine) throws IOException {
    Simulation simulation = generated(3).end(6);
    Result expected = Runs.sequentially(simulation.out(folder.resolve("plain").toString()));

    Result result = Runs.on(engine, simulation.out(out()).checkpointEvery(0));

    Runs.assertSameAnswer(result, expected);
    Runs.assertSameOutputs(Path.of(out()), folder.resolve("plain"));
    assertThat(folder.resolve("plain/output-parts")).doesNotExist();
    assertThat(checkpoints()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {40, 55, 1000})
  void aFinishedRunGoesOnToALaterEnd(double end) {
    ticks(3).checkpointEvery(100).run();

    Result result = ticks(3).engine(Engine.SYNC).peers(3).end(end).resume();

    Result expected = Runs.sequentially(ticks(3).out(folder.resolve("whole").toString()).end(end));
    assertThat(result.digest()).isEqualTo(expected.digest());
    assertThat(result.events().committed()).isEqualTo(expected.events().committed());
    expected
        .metrics()
        .forEach(
            (name, metric) -> {
              // Merging batches adds the same terms in another order.
              Metric actual = result.metrics().get(name);
              assertThat(actual.mean()).isCloseTo(metric.mean(), withinPercentage(1e-9));
              assertThat(actual.halfWidth()).isCloseTo(metric.halfWidth(), withinPercentage(1e-6));
              assertThat(actual.quantiles()).isEqualTo(metric.quantiles());
            });
  }

  @Test
  void anyDamageToTheNewestCheckpointFallsBackToTheOneBefore() throws IOException {
    String digest = ticks(3).checkpointEvery(0).run().digest();
    Checkpoints checkpoints = new Checkpoints(Storage.folder(out()));
    String older = checkpoints().get(0).getFileName().toString();
    for (String name : List.of("part-00001", "checkpoint.json", "checkpoint.crc32c")) {
      Path file = checkpoints().get(1).resolve(name);
      byte[] sound = Files.readAllBytes(file);
      for (int i = 0; i < sound.length; i += 7) {
        byte[] flipped = sound.clone();
        // A version that has risen is refused as newer, so this lowers it.
        boolean isVersion = name.startsWith("part") && i == "WARPCKP".length();
        flipped[i] ^= (byte) (isVersion ? 1 : 1 << i % 8);
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, i))) {
          Files.write(file, damaged);
          assertThat(checkpoints.requireSound(warning -> {}).name()).isEqualTo(older);
        }
      }
      Files.write(file, sound);
    }
    Files.delete(checkpoints().get(1).resolve("part-00000"));

    assertThat(ticks(3).resume().digest()).isEqualTo(digest);
    assertThat(warnings).singleElement().asString().contains("is damaged", "part-00000");
  }

  @Test
  void aChangedExperimentIsRefusedByNameAndNothingIsTouched() throws IOException {
    Path table = Files.writeString(folder.resolve("table.txt"), "1");
    Simulation simulation = ticks(3).parameter("table", table);
    simulation.checkpointEvery(100).run();
    String result = Files.readString(Path.of(out(), "result.json"));

    assertRefused(
        simulation.parameter("mean", 2),
        "the parameter 'mean' was 1 at the checkpoint, and is now 2");
    assertRefused(simulation.seed(2), "the seed was 1");
    assertRefused(simulation.warmup(1), "the warm-up was 3.3");
    assertRefused(simulation.end(10), "the checkpoint is at time 40");
    assertRefused(ticks(4).parameter("table", table), "the model's state variables");
    assertRefused(generated(1).out(out()), "the model was ticks");
    assertRefused(simulation.out(folder.resolve("none").toString()), "no sound checkpoint");
    Files.writeString(table, "2");
    assertRefused(simulation, "the file of the parameter 'table'");
    assertThat(Path.of(out(), "result.json")).hasContent(result);
  }

  private static void assertRefused(Simulation simulation, String words) {
    assertThatThrownBy(simulation::resume)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  private Simulation impatient(Simulation simulation, SplittableRandom random) {
    AtomicInteger patience = new AtomicInteger(random.nextInt(1, 6));
    return simulation
        .engine(Engine.values()[random.nextInt(Engine.values().length)])
        .peers(random.nextInt(1, 5))
        .partition(Partition.values()[random.nextInt(Partition.values().length)])
        .lazyCancellation(random.nextBoolean())
        .throttle(random.nextBoolean())
        .eventLimit(20L * random.nextInt(3))
        .memoryBudget(100_000L * random.nextInt(2))
        .stopWhen(() -> patience.decrementAndGet() < 0);
  }

  private Simulation generated(long seed) {
    Shape shape = Shape.generate(seed);
    return Simulation.of("generated", setup -> new GeneratedModel(setup, shape))
        .seed(seed)
        .onWarning(this::keepUnlessOfMetrics);
  }

  private Simulation ticks(int variables) {
    return Simulation.of("ticks", setup -> new Ticks(setup, variables))
        .peers(2)
        .warmup(3.3)
        .end(40)
        .out(out())
        .onWarning(this::keepUnlessOfMetrics);
  }

  private String out() {
    return folder.resolve("run").toString();
  }

  private List<Path> checkpoints() throws IOException {
    try (Stream<Path> list = Files.list(Path.of(out(), "checkpoints"))) {
      return list.sorted().toList();
    }
  }

  /** Tokens hop between eight LPs and feed a statistic of each kind. */
  private static final class Ticks implements Model {
    private final double mean;
    private final Level level;
    private final Tally delays;
    private final Counter hops;

    Ticks(Setup setup, int variables) {
      mean = setup.parameter("mean", "of a delay").asDouble(1);
      setup.parameter("table", "a file that matters only to checkpoints").asFile();
      setup.lps(8);
      // Promising nothing lets the window engine run it too, one instant at a time.
      setup.promise();
      IntStream.range(0, variables).forEach(i -> setup.longState("v" + i));
      level = setup.statistics().level("level");
      delays = setup.statistics().tallyWithQuantiles("delays");
      hops = setup.statistics().rate("hops");
    }

    @Override
    public void start(Lp lp) {
      lp.send(lp.id(), 0);
    }

    @Override
    public void handle(Lp lp, Event event) {
      double delay = lp.random().exponential(mean);
      level.add(lp, delay - 0.5);
      delays.observe(lp, Math.floor(4 * delay) - 1);
      hops.increment(lp);
      lp.send(lp.random().nextInt(8), delay);
    }
  }

  private void keepUnlessOfMetrics(String warning) {
    if (!warning.contains("intervals") && !warning.contains("its metrics")) {
      warnings.add(warning);
    }
  }
}
