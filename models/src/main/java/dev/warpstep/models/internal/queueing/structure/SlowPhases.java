package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.Doubt;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.model.Review;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Reporting;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;

/**
 * Finds Markovian arrivals with a phase that lasts for much of a run. A run that never leaves its
 * first phase looks steady, so only the rates can tell that it is not.
 */
public record SlowPhases(Paths paths) {
  /** With more changes of phase than this, the run's own correlation shows how short it is. */
  private static final double FEWEST_CHANGES = 10;

  /** Doubts all that has varied, if there is such a source. */
  public void review(Review review) {
    double span =
        review.metric(Reporting.SYSTEM + "." + Quantity.RESPONSE_TIME.label()).count()
            / review.metric(Reporting.SYSTEM + "." + Quantity.THROUGHPUT.label()).mean();
    for (Visit visit : paths.visits()) {
      if (visit.station() instanceof Station.Source
          && visit.time() instanceof MarkovArrivals arrivals
          && span < FEWEST_CHANGES * arrivals.longestPhase()) {
        review.doubt(Doubt.SHORT_RUN, name -> review.metric(name).halfWidth() > 0);
        review.warn(
            "The run is too short for the arrivals at '%s', which stay in one phase for about %s, so no intervals hold. Try an end time of 100 times that or more."
                .formatted(visit.station().name(), Numbers.rounded(arrivals.longestPhase(), 2)));
        return;
      }
    }
  }
}
