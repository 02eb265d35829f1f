package dev.warpstep.models.internal.queueing.structure;

import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.model.Review;
import dev.warpstep.models.internal.queueing.network.Paths;
import dev.warpstep.models.internal.queueing.network.Paths.Visit;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.Quantity;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;

/**
 * Finds service times whose rare, long values matter more than the intervals allow. A run of n jobs
 * seldom draws a time that comes less than once in n, and then shows no sign of it. The
 * distribution says what share of the mean such times make up, and of the mean square, to which the
 * wait behind a busy server is proportional (Pollaczek and Khinchine).
 */
public record LongTails(Paths paths) {
  /** An interval holds while what a run is likely to lack is under this share of its half-width. */
  private static final double TOLERABLE = 0.35;

  private static final double FEW_DRAWS = 10;

  /** Doubts the times and populations that such a service time distorts. */
  public void review(Review review) {
    List<Station> stations =
        paths.visits().stream()
            .filter(visit -> visit.station().serves() && misleads(visit, review))
            .map(Visit::station)
            .distinct()
            .toList();
    if (!stations.isEmpty()) {
      review.doubt(
          Doubt.HEAVY_TAIL,
          Congestion.at(stations, paths).and(name -> !review.metric(name).constant()));
      review.warn(
          "The service time at %s has a heavy tail. Times that are too rare for a run of this length still matter, so waits, response times and populations may lie well above their intervals."
              .formatted(StationNames.names(stations)));
    }
  }

  private static boolean misleads(Visit visit, Review review) {
    List<Distribution> factors = List.of(visit.time(), visit.jobClass().length());
    String prefix = visit.station().name() + ".";
    Metric response = review.metric(prefix + Quantity.RESPONSE_TIME.label());
    Metric wait = review.metric(prefix + Quantity.WAITING_TIME.label());
    double chance = 1 / Math.max(2, response.count() * review.replications());
    boolean holdsUpAll =
        holdsUpAll(visit, review.metric(prefix + Quantity.UTILIZATION.label()).mean());
    return factors.stream()
        .anyMatch(
            time ->
                exceeds(shareBeyond(time, chance, 1), response)
                    || (holdsUpAll && exceeds(shareBeyond(time, chance, 2), wait)));
  }

  private static boolean exceeds(double share, Metric metric) {
    return share * metric.mean() > TOLERABLE * metric.halfWidth();
  }

  /** Returns whether the line behind one long job grows for as long as that is served. */
  private static boolean holdsUpAll(Visit visit, double utilization) {
    Servers servers = Servers.of(visit.station());
    Discipline discipline = servers.discipline();
    return visit.station() instanceof Station.Queue
        && !visit.jobClass().isClosed()
        && !visit.station().losesJobs()
        && (!discipline.interrupts() || discipline.order() == Discipline.Order.OLDEST)
        && (1 - utilization) * servers.count() < 1;
  }

  /**
   * Returns the share of a time's mean, or mean square, that lies in its longest values of so small
   * a chance together. A light tail counts as 0.
   */
  private static double shareBeyond(Distribution time, double chance, int power) {
    if (time instanceof Distribution.Scaled scaled) {
      return shareBeyond(scaled.base(), chance, power);
    } else if (time instanceof Distribution.Pareto pareto) {
      return StrictMath.pow(chance, Math.max(0, 1 - power / pareto.shape()));
    } else if (time instanceof Distribution.Lognormal lognormal) {
      NormalDistribution standard = new NormalDistribution(null, 0, 1);
      return standard.cumulativeProbability(
          standard.inverseCumulativeProbability(chance) + power * lognormal.sigma());
    } else if (time instanceof Distribution.Weibull weibull && weibull.shape() < 1) {
      return Gamma.regularizedGammaQ(1 + power / weibull.shape(), -StrictMath.log(chance));
    } else if (time instanceof Distribution.Empirical listed) {
      return shareOfRare(listed.values(), listed.probabilities(), chance, power);
    } else if (time instanceof Distribution.Hyperexponential mixed) {
      return shareOfRare(mixed.means(), mixed.probabilities(), chance, power);
    }
    return 0;
  }

  /** In a mixture, a run may lack any part that it can expect to draw only a few times. */
  private static double shareOfRare(
      List<Double> means, List<Double> probabilities, double chance, int power) {
    double whole = 0;
    double lacking = 0;
    for (int part = 0; part < means.size(); part++) {
      double probability = probabilities.get(part);
      double size = StrictMath.pow(means.get(part), power);
      whole += probability * size;
      lacking += probability < FEW_DRAWS * chance ? Math.min(probability, chance) * size : 0;
    }
    // Every value of a long list is rare, and most stand in for each other.
    return means.size() * chance > 1 / FEW_DRAWS ? 0 : lacking / whole;
  }
}
