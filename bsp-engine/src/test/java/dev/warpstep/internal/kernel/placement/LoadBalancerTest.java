package dev.warpstep.internal.kernel.placement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Partition;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.Links;
import dev.warpstep.model.Model;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.Script;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadBalancerTest {
  private static final int SIDE = 40;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void aBusyRangeOfIdsIsSharedOutInFewPieces(int peers) {
    double[] costs =
        IntStream.range(0, 1000).mapToDouble(lp -> lp >= 10 && lp < 110 ? 1 : 0).toArray();
    Placement blocks = Placement.of(Partition.BLOCK, 1000, new Links(), peers);

    Placement balanced = new LoadBalancer(1000, new Links()).balanced(blocks, costs);

    assertThat(balanced.greatestLoad(costs)).isLessThanOrEqualTo(100.0 / peers + 2);
    assertThat(
            IntStream.range(1, 1000)
                .filter(lp -> balanced.peerOf(lp) != balanced.peerOf(lp - 1))
                .count())
        .isLessThan(3L * peers);
  }

  @Test
  void theBorderThroughAGridStaysShort() {
    Links links = Definition.of(LoadBalancerTest::grid, Map.of(), Map.of()).links();
    double[] costs =
        IntStream.range(0, SIDE * SIDE).mapToDouble(lp -> lp < 10 * SIDE ? 9 : 1).toArray();
    Placement halves = Placement.of(Partition.BLOCK, costs.length, links, 2);

    Placement balanced = new LoadBalancer(costs.length, links).balanced(halves, costs);

    assertThat(balanced.greatestLoad(costs)).isLessThan(1.02 * DoubleStream.of(costs).sum() / 2);
    assertThat(
            IntStream.range(0, links.size())
                .filter(
                    link ->
                        balanced.peerOf(links.source(link)) != balanced.peerOf(links.target(link)))
                .count())
        .isLessThanOrEqualTo(SIDE + 2);
  }

  @Test
  void anLpThatOutweighsAllOthersStaysAndTheyLeave() {
    double[] costs = {1, 100, 1, 1};

    Placement balanced =
        new LoadBalancer(4, new Links()).balanced(Placement.of(new int[] {0, 0, 0, 1}, 2), costs);

    assertThat(IntStream.range(0, 4).map(balanced::peerOf)).containsExactly(1, 0, 1, 1);
  }

  private static Model grid(Setup setup) {
    setup.lps(SIDE * SIDE);
    for (int lp = 0; lp < SIDE * SIDE; lp++) {
      if (lp % SIDE > 0) {
        setup.link(lp, lp - 1);
      }
      if (lp >= SIDE) {
        setup.link(lp, lp - SIDE);
      }
    }
    return new Script(lp -> {}, (lp, event) -> {});
  }

  @Test
  void scatteredLpsShareAnyBusyRange() {
    Placement scattered = new LoadBalancer(4096, new Links()).scattered(2, 32);

    for (int first = 0; first < 3500; first += 97) {
      assertThat(IntStream.range(first, first + 512).map(scattered::peerOf).sum()).isEqualTo(256);
    }
  }
}
