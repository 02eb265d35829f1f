package dev.warpstep.analysis.internal.supersteps.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Engine;
import dev.warpstep.analysis.PredictionResult;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.counting.Machine;
import dev.warpstep.internal.protocol.gvt.PeerStatus;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostModelTest {
  private static final Counts COUNTS =
      new Counts(
          Machine.of(4),
          10,
          1000,
          200,
          4,
          50,
          new Counts.Approach(100, 0.5, 500, 80),
          new Counts.Approach(20, 0.625, 400, 60),
          50);

  @Test
  void sumsWorkTransfersAndBarriers() {
    CostModel model = new CostModel(new BspMachine(0.5, 7, 4));
    WorkCost work = new WorkCost(3, 2);
    double barrier = 2 * (7 + 0.5 * PeerStatus.WORDS);

    assertThat(model.syncSeconds(COUNTS, work))
        .isCloseTo(3 + 2 * 500 + 0.5 * 80 * 4 + 200 * barrier, within(1e-9));
    assertThat(model.asyncSeconds(COUNTS, work))
        .isCloseTo(3 + 1.1 * (2 * 400 + 0.5 * 60 * 4) + 20 * barrier, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "4, 2", "8, 102", "12, 302", "64, 402", "65536, 1402"})
  void aBarrierTakesTheStepsOfTheButterflyAfterThoseWithinAProcess(int peers, double seconds) {
    assertThat(new BspMachine(0, 100, 1, new BspMachine.Processes(4, 10, 1)).barrier(peers))
        .isCloseTo(seconds, within(1e-9));
  }

  @Test
  void aProcessPaysForEachOtherThatItsMessagesReach() {
    BspMachine machine = new BspMachine(0, 100, 1, new BspMachine.Processes(4, 10, 1));
    SplittableRandom random = new SplittableRandom(1);
    double reached =
        IntStream.range(0, 20_000)
            .mapToLong(
                trial ->
                    random
                        .ints(4 * 3, 1, 64)
                        .map(peer -> peer / 4)
                        .filter(task -> task > 1)
                        .distinct()
                        .count())
            .average()
            .orElseThrow();

    assertThat(machine.parcels(64, 3)).isCloseTo(10 * reached, within(0.5));
    assertThat(machine.parcels(64, 0)).isZero();
    assertThat(machine.parcels(4, 1000)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 5, 4, ASYNC, 4",
    "4, 4, 5, SYNC, 4",
    "4, 11, 9.9, SEQUENTIAL, 1",
    "2, 5, 4, SEQUENTIAL, 1"
  })
  void recommendsTheFastestThatFitsAndIsWorthItsCores(
      int cores, double sync, double async, Engine engine, int peers) {
    PredictionResult.OnPeers both =
        new PredictionResult.OnPeers(
            COUNTS.machine().peers(),
            0,
            new PredictionResult.EngineRun(1, 1, sync, 10 / sync),
            new PredictionResult.EngineRun(1, 1, async, 10 / async));

    PredictionResult.Recommendation best =
        new PredictionResult(1, 1, 1, new PredictionResult.Target(0, 0, cores), 10, List.of(both))
            .recommendation();

    assertThat(best.engine()).isEqualTo(engine);
    assertThat(best.peers()).isEqualTo(peers);
  }
}
