package dev.warpstep.internal.kernel.placement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpstep.Partition;
import dev.warpstep.internal.model.declaration.Links;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PlacementTest {
  @ParameterizedTest
  @EnumSource
  void givesEachLpToOnePeerInSharesThatDifferByAtMostOne(Partition partition) {
    for (int lps : new int[] {1, 5, 64, 1000}) {
      for (int peers : new int[] {1, 2, 7, 64}) {
        Placement placement = Placement.of(partition, lps, new Links(), peers);
        for (int peer = 0; peer < peers; peer++) {
          LpShare share = placement.shareOf(peer);
          assertThat(share.size()).isBetween(lps / peers, (lps + peers - 1) / peers);
          int index = 0;
          for (int lp = 0; lp < lps; lp++) {
            assertThat(share.contains(lp)).isEqualTo(placement.peerOf(lp) == peer);
            if (share.contains(lp)) {
              assertThat(share.indexOf(lp)).isEqualTo(index);
              assertThat(share.lp(index++)).isEqualTo(lp);
            }
          }
          assertThat(index).isEqualTo(share.size());
        }
      }
    }
  }
}
