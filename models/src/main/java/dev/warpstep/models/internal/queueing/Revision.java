package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.LoadDependent;

/**
 * Marks the networks whose results have been corrected since an earlier release. Their checkpoints
 * hold the sums of the wrong model, and would often fit the right one. One more declared name tells
 * the engine that they do not, and it begins such a run again.
 */
final class Revision {
  private Revision() {}

  /** Comes after all other declarations, so that it changes no event's type, and no digest. */
  static void declare(Setup setup, Network network) {
    if (network.isRevised()
        || network.ties().grid().rounds()
        || network.stations().stream()
            .flatMap(station -> station.service().values())
            .anyMatch(Revision::hasCorrectedFormula)) {
      setup.eventType("revision 2");
    }
  }

  private static boolean hasCorrectedFormula(Distribution time) {
    return time instanceof LoadDependent byLoad
        && byLoad.ranges().values().stream()
            .anyMatch(
                range ->
                    range.shifted().isPresent()
                        || !range.shape().equals(range.time())
                        || range
                            .mean()
                            .filter(mean -> mean.toString().matches("(?s).*[*/].*%.*"))
                            .isPresent());
  }
}
