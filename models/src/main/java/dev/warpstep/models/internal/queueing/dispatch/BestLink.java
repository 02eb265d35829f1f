package dev.warpstep.models.internal.queueing.dispatch;

import dev.warpstep.model.Lp;
import dev.warpstep.models.internal.queueing.routing.Shuffles;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Servers;
import dev.warpstep.models.internal.tree.MinimumTree;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Picks the link to the station that is best by a criterion, and at random among equals. */
final class BestLink {
  /** Up to so many links it is quickest to look at each. */
  private static final int MOST_SEARCHED = 32;

  /**
   * The station at a link's end.
   *
   * @param jobs the element of the known values that has its jobs, or {@link KnownValues#UNKNOWN}
   * @param time likewise for its last job's time
   * @param isInstant whether a job gets there in no time, and past no border
   */
  record Candidate(int jobs, int time, int servers, boolean isInstant) {}

  private final Routing.ByState routing;
  private final List<Candidate> candidates;
  private final KnownValues known;

  /**
   * The first of the elements that hold the jobs last seen at each station, if they are remembered.
   */
  private final int memory;

  private final Optional<MinimumTree> tree;

  BestLink(
      Routing.ByState routing,
      List<Candidate> candidates,
      KnownValues known,
      int memory,
      Optional<MinimumTree> tree) {
    this.routing = routing;
    this.candidates = candidates;
    this.known = known;
    this.memory = memory;
    this.tree = tree;
    tree.ifPresent(own -> IntStream.range(0, candidates.size()).forEach(link -> keepIn(own, link)));
  }

  /** Returns whether very many links compete for each job. */
  static boolean needsTree(Routing.ByState routing) {
    int links = routing.routes().size();
    return links > MOST_SEARCHED && (routing.remembers() || routing.sample() >= links);
  }

  private void keepIn(MinimumTree tree, int link) {
    Consumer<Lp> update =
        lp -> {
          if (tree.isKept(lp)) {
            tree.set(lp, link, load(lp, link), time(lp, link));
          }
        };
    known.listen(jobsOf(link), update);
    known.listen(candidates.get(link).time(), update);
  }

  int pick(Lp lp) {
    int links = candidates.size();
    int best;
    if (tree.isPresent() && tree.get().isKept(lp)) {
      if (routing.remembers()) {
        Shuffles.subset(routing.sample(), links, lp.random()).forEach(link -> remember(lp, link));
      }
      best = tree.get().draw(lp);
    } else if (links > MOST_SEARCHED && tree.isEmpty()) {
      List<Integer> sample = Shuffles.subset(routing.sample(), links, lp.random());
      best = search(lp, sample.size(), sample::get);
    } else {
      best = search(lp, links, IntUnaryOperator.identity());
    }
    countJob(lp, best);
    return best;
  }

  /** Goes through some links, and draws the sample from them on the way. */
  private int search(Lp lp, int links, IntUnaryOperator linkAt) {
    int best = 0;
    int equals = 0;
    int wanted = routing.sample();
    for (int index = 0; index < links; index++) {
      int link = linkAt.applyAsInt(index);
      boolean sampled = Shuffles.selects(wanted, links - index, lp.random());
      wanted -= sampled ? 1 : 0;
      if (sampled && routing.remembers()) {
        remember(lp, link);
      }
      if (sampled || routing.remembers()) {
        int order = equals == 0 ? -1 : compare(lp, link, best);
        equals = order < 0 ? 1 : order == 0 ? equals + 1 : equals;
        if (order < 0 || (order == 0 && lp.random().nextInt(equals) == 0)) {
          best = link;
        }
      }
    }
    return best;
  }

  private void remember(Lp lp, int link) {
    known.set(lp, memory + link, known.get(lp, candidates.get(link).jobs()));
  }

  /** The next job may come in this instant, before the station's own report. */
  private void countJob(Lp lp, int link) {
    Candidate candidate = candidates.get(link);
    if (candidate.isInstant() && candidate.jobs() != KnownValues.UNKNOWN) {
      known.set(lp, candidate.jobs(), known.get(lp, candidate.jobs()) + 1);
    }
    if (routing.remembers()) {
      known.set(lp, memory + link, known.get(lp, memory + link) + 1);
    }
  }

  private int compare(Lp lp, int link, int other) {
    int order = Double.compare(load(lp, link), load(lp, other));
    return order != 0 ? order : Double.compare(time(lp, link), time(lp, other));
  }

  private double time(Lp lp, int link) {
    return known.get(lp, candidates.get(link).time());
  }

  /** Returns the element with the jobs that a link's station is taken to have. */
  private int jobsOf(int link) {
    return routing.remembers() ? memory + link : candidates.get(link).jobs();
  }

  private double load(Lp lp, int link) {
    Candidate candidate = candidates.get(link);
    double jobs = known.get(lp, jobsOf(link));
    double utilization =
        candidate.servers() == Servers.UNLIMITED ? jobs : Math.min(1, jobs / candidate.servers());
    return switch (routing.criterion()) {
      case SHORTEST_QUEUE -> jobs;
      case LEAST_UTILIZATION -> utilization;
      case FREE_SERVER -> Math.floor(utilization);
      case SHORTEST_RESPONSE_TIME, FASTEST_SERVICE -> Math.min(1, jobs);
    };
  }
}
