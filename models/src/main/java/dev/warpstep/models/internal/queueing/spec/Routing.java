package dev.warpstep.models.internal.queueing.spec;

import com.google.common.collect.Lists;
import com.google.common.math.IntMath;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.time.Ranges;
import java.util.ArrayList;
import java.util.List;

/**
 * How a job that leaves a station picks its link. Stations may share one instance, which is then
 * stored once.
 */
public sealed interface Routing {
  /** Returns the links to pick from. */
  List<Route> routes();

  /**
   * Returns whether the choice must wait until the job leaves, and cannot be made when it comes.
   */
  default boolean isDeferred() {
    return this instanceof ByLoad
        || (this instanceof ByState && routes().size() > 1)
        || routes().stream().anyMatch(route -> route.becomes().isPresent());
  }

  /**
   * Takes the links in turn, each as often as its weight, and spreads a heavy one's turns over the
   * round.
   */
  static Routing weightedRoundRobin(List<Route> routes, List<Integer> weights) {
    weights.forEach(weight -> Checks.between("a link's weight", weight, 0, 10_000));
    int unit = Math.max(1, weights.stream().reduce(0, IntMath::gcd));
    List<Route> turns = new ArrayList<>();
    for (int least = weights.stream().reduce(0, Math::max); least > 0; least -= unit) {
      for (int link = 0; link < routes.size(); link++) {
        if (weights.get(link) >= least) {
          turns.add(routes.get(link));
        }
      }
    }
    return new RoundRobin(turns);
  }

  /** Picks each link with its probability. */
  record Probabilistic(List<Route> routes, List<Double> probabilities) implements Routing {
    public Probabilistic {
      routes = atLeastOne(routes);
      probabilities = List.copyOf(probabilities);
      Checks.require(
          probabilities.size() == routes.size(),
          "the number of probabilities",
          "that of the links",
          probabilities.size());
      Checks.sumToOne(probabilities);
    }

    /** Gives a link a probability, and shares out the rest among the others in proportion. */
    public Probabilistic with(Route route, double probability) {
      int own = routes.indexOf(route);
      double others = 1 - (own < 0 ? 0 : probabilities.get(own));
      Checks.positive("the probability of the other links", others);
      List<Route> all = new ArrayList<>(routes);
      List<Double> chances =
          new ArrayList<>(
              Lists.transform(
                  probabilities, chance -> Math.min(1, chance * (1 - probability) / others)));
      if (own < 0) {
        all.add(route);
        chances.add(probability);
      } else {
        chances.set(own, probability);
      }
      return new Probabilistic(all, chances);
    }
  }

  /** Picks each link equally often. Links to a sink are left out for a closed class. */
  record Random(List<Route> routes) implements Routing {
    public Random {
      routes = atLeastOne(routes);
    }
  }

  /** Takes the links in turn, for each class apart. A closed class leaves out sinks. */
  record RoundRobin(List<Route> routes) implements Routing {
    public RoundRobin {
      routes = atLeastOne(routes);
    }
  }

  /** What a job looks for in the stations ahead. */
  enum Criterion {
    /** The fewest jobs. */
    SHORTEST_QUEUE,
    /** The least share of busy servers. */
    LEAST_UTILIZATION,
    /** Any server that is free; among delays, the fewest jobs. */
    FREE_SERVER,
    /** An empty station, and then the least response time of the class's last job. */
    SHORTEST_RESPONSE_TIME,
    /** An empty station, and then the least service time of the class's last job. */
    FASTEST_SERVICE
  }

  /**
   * Picks the best station, and at random among equals. A closed class leaves out sinks.
   *
   * @param sample how many stations, drawn at random, a job looks at
   * @param remembers whether the others compete too, with the jobs that they were last known to
   *     have
   */
  record ByState(List<Route> routes, Criterion criterion, int sample, boolean remembers)
      implements Routing {
    public ByState {
      routes = atLeastOne(routes);
      Checks.positive("the number of stations to sample", sample);
    }

    public ByState(List<Route> routes, Criterion criterion) {
      this(routes, criterion, Integer.MAX_VALUE, false);
    }
  }

  /**
   * Has probabilities for each number of jobs of the class at the station, the one that leaves
   * included.
   */
  record ByLoad(Ranges<Probabilistic> ranges) implements Routing {
    @Override
    public List<Route> routes() {
      return ranges.values().stream().flatMap(range -> range.routes().stream()).toList();
    }
  }

  /** Leaves jobs at a join or a queue for good. At a queue they keep their servers. */
  record Nowhere() implements Routing {
    @Override
    public List<Route> routes() {
      return List.of();
    }
  }

  private static List<Route> atLeastOne(List<Route> routes) {
    if (routes.isEmpty()) {
      throw new SpecException("a routing needs at least one station to go to");
    }
    return List.copyOf(routes);
  }
}
