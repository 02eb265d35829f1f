package dev.warpstep.models.internal.queueing.dispatch;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.Shuffles;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Servers;
import java.util.List;

/** Picks the link to the station that is best by a criterion, and at random among equals. */
final class BestLink {
  static final int UNKNOWN = -1;

  /**
   * The station at a link's end.
   *
   * @param jobs the element of the known values that has its jobs, or {@link #UNKNOWN}
   * @param time likewise for its last job's time
   * @param isInstant whether a job gets there in no time, and past no border
   */
  record Candidate(int jobs, int time, int servers, boolean isInstant) {}

  private final Routing.ByState routing;
  private final List<Candidate> candidates;
  private final DoubleArray known;

  /**
   * The first of the elements that hold the jobs last seen at each station, if they are remembered.
   */
  private final int memory;

  BestLink(Routing.ByState routing, List<Candidate> candidates, DoubleArray known, int memory) {
    this.routing = routing;
    this.candidates = candidates;
    this.known = known;
    this.memory = memory;
  }

  int pick(Lp lp) {
    int best = 0;
    int equals = 0;
    int wanted = routing.sample();
    for (int link = 0; link < candidates.size(); link++) {
      boolean sampled = Shuffles.selects(wanted, candidates.size() - link, lp.random());
      wanted -= sampled ? 1 : 0;
      if (sampled && routing.remembers()) {
        known.set(lp, memory + link, value(lp, candidates.get(link).jobs()));
      }
      if (sampled || routing.remembers()) {
        int order = equals == 0 ? -1 : compare(lp, link, best);
        equals = order < 0 ? 1 : order == 0 ? equals + 1 : equals;
        if (order < 0 || (order == 0 && lp.random().nextInt(equals) == 0)) {
          best = link;
        }
      }
    }
    countJob(lp, best);
    return best;
  }

  /** The next job may come in this instant, before the station's own report. */
  private void countJob(Lp lp, int link) {
    Candidate candidate = candidates.get(link);
    if (candidate.isInstant() && candidate.jobs() != UNKNOWN) {
      known.set(lp, candidate.jobs(), known.get(lp, candidate.jobs()) + 1);
    }
    if (routing.remembers()) {
      known.set(lp, memory + link, known.get(lp, memory + link) + 1);
    }
  }

  private int compare(Lp lp, int link, int other) {
    int order = Double.compare(load(lp, link), load(lp, other));
    return order != 0
        ? order
        : Double.compare(
            value(lp, candidates.get(link).time()), value(lp, candidates.get(other).time()));
  }

  private double load(Lp lp, int link) {
    Candidate candidate = candidates.get(link);
    double jobs = value(lp, routing.remembers() ? memory + link : candidate.jobs());
    double utilization =
        candidate.servers() == Servers.UNLIMITED ? jobs : Math.min(1, jobs / candidate.servers());
    return switch (routing.criterion()) {
      case SHORTEST_QUEUE -> jobs;
      case LEAST_UTILIZATION -> utilization;
      case FREE_SERVER -> Math.floor(utilization);
      case SHORTEST_RESPONSE_TIME, FASTEST_SERVICE -> Math.min(1, jobs);
    };
  }

  private double value(Lp lp, int element) {
    return element == UNKNOWN ? 0 : known.get(lp, element);
  }
}
