package dev.warpstep.models.internal.queueing;

import dev.warpstep.model.Setup;
import dev.warpstep.models.internal.input.RevisionMark;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Marks the networks whose results an earlier release got wrong. */
final class Revision {
  private static final Pattern REMAINDER_IN_PRODUCT = Pattern.compile("[*/][^%]*+%");

  private Revision() {}

  static void declare(Setup setup, Network network) {
    if (corrects(network)) {
      RevisionMark.declare(setup);
    }
  }

  private static boolean corrects(Network network) {
    return network.isRevised()
        || network.ties().grid().rounds()
        || network.stations().stream().anyMatch(Revision::shuffledEqualJobs)
        || network.stations().stream()
            .flatMap(station -> station.service().values())
            .flatMap(
                time ->
                    time instanceof LoadDependent byLoad
                        ? byLoad.ranges().values().stream()
                        : Stream.empty())
            .anyMatch(Revision::corrects)
        || (network.ties().arePossible()
            && network.stations().stream().anyMatch(Revision::endedTiesLate));
  }

  private static boolean corrects(LoadDependent.Range range) {
    return range.shifted().isPresent()
        || !range.shape().equals(range.time())
        || range
            .mean()
            .filter(mean -> REMAINDER_IN_PRODUCT.matcher(mean.toString()).find())
            .isPresent();
  }

  private static boolean shuffledEqualJobs(Station station) {
    return station instanceof Station.Queue queue
        && queue.discipline().knowsServiceTimes()
        && queue.service().values().anyMatch(Distribution::canTie);
  }

  /** Jobs that share by weights or priorities left one by one, and so after an arrival. */
  private static boolean endedTiesLate(Station station) {
    return station instanceof Station.Queue queue
        && queue.discipline().order() == Discipline.Order.ALL_AT_ONCE
        && queue.discipline() != Discipline.PROCESSOR_SHARING
        && queue.losesJobs();
  }
}
