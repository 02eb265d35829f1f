package dev.warpstep.internal.bsp.hama.yarn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.InvalidInputException;
import java.util.Collections;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.Resource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterOfferTest {
  private final Configuration settings = new Configuration(false);

  @ParameterizedTest
  @CsvSource({
    // nodes, their memory and cores; peers; and the cores and memories that are chosen
    "1, 8192, 8, 2, 2, 2048, 2048",
    "1, 8192, 8, 8, 4, 3072, 2048",
    "1, 8192, 8, 28, 4, 1024, 1024",
    "10, 65536, 16, 6, 3, 8192, 2048",
    "4, 4096, 2, 6, 2, 4096, 2048",
    "0, 0, 0, 400, 4, 4096, 2048"
  })
  void containersGetTheirShareOfANodeOrWhatFits(
      int nodes, int nodeMemory, int nodeCores, int peers, int cores, int memory, int master) {
    assertThat(offer(nodes, nodeMemory, nodeCores, 1).sizesFor(peers, false, settings))
        .isEqualTo(new ContainerSizes(cores, memory, master));
  }

  @ParameterizedTest
  @CsvSource({"1, 60", "0.5, 28", "0.05, 0"})
  void theMostPeersFitAndOneMoreIsRefused(double queueShare, int most) {
    ClusterOffer offer = offer(2, 8192, 8, queueShare);

    assertThat(offer.mostPeers(settings)).isEqualTo(most);
    assertThatThrownBy(() -> offer.sizesFor(most + 1, false, settings))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("never give this queue more than " + most / 4);
  }

  @ParameterizedTest
  @CsvSource({
    "container.memory.mb, 9000, 'from 512 to 8192 MB on this cluster, not 9000'",
    "master.memory.mb, 100, 'not 100'",
    "container.cores, 5, 'at most 4 cores'",
    "container.cores, many, 'a positive whole number'",
    "container.memory.mb, 8192, 'containers of 8192 MB'"
  })
  void whatCanNeverFitIsNamed(String key, String value, String complaint) {
    settings.set("warpstep.yarn." + key, value);

    assertThatThrownBy(() -> offer(1, 8192, 8, 1).sizesFor(2, false, settings))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(complaint);
  }

  private static ClusterOffer offer(int nodes, int memory, int cores, double queueShare) {
    return new ClusterOffer(
        Resource.newInstance(8192, 4),
        Collections.nCopies(nodes, Resource.newInstance(memory, cores)),
        queueShare);
  }
}
