package dev.warpstep.internal.kernel.placement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Partition;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.model.Lp;
import dev.warpstep.testmodels.Script;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphPartitionTest {
  private static final int SIDE = 60;
  private static final int LPS = SIDE * SIDE;

  /** Scatters the cells over the ids, so that no range of ids is a region. */
  private static int idOf(int x, int y) {
    return (Math.floorMod(x, SIDE) * SIDE + Math.floorMod(y, SIDE)) * 1013 % LPS;
  }

  private static Graph torus() {
    double[] weights = new double[LPS];
    Arrays.fill(weights, 1);
    return new Graph(
        weights,
        visitor -> {
          for (int cell = 0; cell < LPS; cell++) {
            int x = cell / SIDE;
            int y = cell % SIDE;
            visitor.visit(idOf(x, y), idOf(x + 1, y), 1);
            visitor.visit(idOf(x, y), idOf(x, y + 1), 1);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"2, 120", "4, 240", "16, 480"})
  void cutsATorusNearlyAsWellAsStraightLinesDo(int parts, int straightCut) {
    int[] partOf = new GraphPartitioner(parts).partition(torus());

    assertThat(torus().cut(partOf)).isLessThan(1.5 * straightCut);
    assertThat(Arrays.stream(torus().weightsOfGroups(partOf, parts)).max().orElseThrow())
        .isLessThan(1.05 * LPS / parts);
    assertThat(new GraphPartitioner(parts).partition(torus())).isEqualTo(partOf);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 5000})
  void balancesAStarWithLooseNodesBesideIt(int parts) {
    double[] weights = new double[LPS];
    Arrays.fill(weights, 1);
    Graph star =
        new Graph(
            weights,
            visitor -> IntStream.range(0, LPS / 2).forEach(leaf -> visitor.visit(0, leaf, 1)));

    int[] partOf = new GraphPartitioner(parts).partition(star);

    assertThat(Arrays.stream(star.weightsOfGroups(partOf, parts)).max().orElseThrow())
        .isLessThanOrEqualTo(1 + 1.1 * LPS / parts);
  }

  @Test
  void aModelWithLinksIsPlacedByThemUnlessToldOtherwise() {
    IntUnaryOperator partner = lp -> (lp + 50) % 100;
    Simulation pairs =
        Script.simulation(
                100,
                setup -> {
                  IntStream.range(0, 100).forEach(lp -> setup.link(lp, partner.applyAsInt(lp)));
                  Consumer<Lp> pass = lp -> lp.send(partner.applyAsInt(lp.id()), 1);
                  return new Script(pass, (lp, event) -> pass.accept(lp));
                })
            .peers(2)
            .end(10);

    Result byGraph = Lockstep.run(pairs);
    Result byBlock = Lockstep.run(pairs.partition(Partition.BLOCK));

    assertThat(byGraph.run().partition()).isEqualTo(Partition.GRAPH);
    assertThat(byGraph.remoteShare()).isZero();
    assertThat(byGraph.eventEfficiency()).isEqualTo(1);
    assertThat(byBlock.remoteShare()).isEqualTo(1);
    assertThat(byGraph.digest()).isEqualTo(byBlock.digest());
  }
}
