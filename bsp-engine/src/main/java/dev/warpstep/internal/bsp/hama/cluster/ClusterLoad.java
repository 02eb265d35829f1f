package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import java.util.Optional;

/** What a master says of its cluster. */
public record ClusterLoad(int grooms, int slots, int tasks) {

  /** Asks once, and returns nothing if the master does not answer. */
  public static Optional<ClusterLoad> ask(String address) {
    try (MasterLink master = new MasterLink(SiteConfiguration.ofMaster(address))) {
      return Optional.of(master.load());
    } catch (SimulationException unreachable) {
      return Optional.empty();
    }
  }

  /** Hama may run more tasks than it has slots, when jobs overlap. */
  public int freeSlots() {
    return Math.max(0, slots - tasks);
  }
}
