package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.queueing.Chain;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Networks whose routing goes by state, by weights, or with a change of class. */
final class SolvedRoutings {
  private SolvedRoutings() {}

  static List<Solved> all() {
    return List.of(
        shortestQueue(),
        leastUtilization(),
        freeServer(),
        aSampleOfOneIsRandom(),
        aBatchIsSpreadInOneInstant(),
        aJobDoesNotCountAtTheQueueThatItLeaves(),
        routingByLoad(),
        weightedTurns(),
        aLinkChangesTheClass());
  }

  private static Solved shortestQueue() {
    return Solved.open(
        "shortest queue",
        1.4,
        """
            q: {type: class-switch, to: s, routing: shortest-queue}
            s: {parallel: 2, service: {exponential: 1}, to: out}
            """,
        () ->
            Map.of("system.population", leastLoaded(1.4, 1, jobs -> jobs).mean(s -> s[0] + s[1])));
  }

  private static Solved leastUtilization() {
    return Solved.open(
        "least utilization",
        2.6,
        """
            q: {type: class-switch, to: s, routing: least-utilization}
            s: {parallel: 2, servers: 2, service: {exponential: 1}, discipline: processor-sharing, to: out}
            """,
        () ->
            Map.of(
                "system.population",
                leastLoaded(2.6, 2, jobs -> Math.min(2, jobs)).mean(s -> s[0] + s[1])));
  }

  private static Solved freeServer() {
    return Solved.open(
        "free server",
        2.6,
        """
            q: {type: class-switch, to: s, routing: free-server}
            s: {parallel: 2, servers: 2, service: {exponential: 1}, to: out}
            """,
        () ->
            Map.of(
                "system.population",
                leastLoaded(2.6, 2, jobs -> Math.min(1, jobs / 2)).mean(s -> s[0] + s[1])));
  }

  private static Solved aSampleOfOneIsRandom() {
    return Solved.open(
        "a sample of one is random",
        1.2,
        """
            q: {type: class-switch, to: s, routing: shortest-queue, sample: 1}
            s: {parallel: 2, service: {exponential: 1}, to: out}
            """,
        () -> Map.of("system.population", 2 * 0.6 / 0.4));
  }

  private static Solved aBatchIsSpreadInOneInstant() {
    return Solved.of(
        "a batch is spread in one instant",
        """
            in: {arrivals: 2, batchArrivals: 4, to: s, routing: shortest-queue}
            s: {parallel: 4, service: 2, to: out}
            out: sink
            """,
        () -> Map.of("system.responseTime", 2.0));
  }

  private static Solved aJobDoesNotCountAtTheQueueThatItLeaves() {
    return Solved.of(
        "a job does not count at the queue that it leaves",
        """
            s: {parallel: 2, jobs: 1, service: {exponential: 1}, to: s, routing: shortest-queue}
            """,
        () -> Map.of("s1.responseTime", 1.0, "s2.throughput", 1.0));
  }

  private static Solved routingByLoad() {
    return Solved.of(
        "routing by load",
        """
            q: {jobs: 3, service: {exponential: 1}, toByLoad: {1: short, 2: {short: 0.25, long: 0.75}}}
            short: {type: delay, service: {exponential: 1}, to: q}
            long: {type: delay, service: {exponential: 4}, to: q}
            """,
        () -> {
          Chain chain =
              new Chain(
                  (s, steps) -> {
                    steps.add(s[0] == 0 ? 0 : s[0] == 1 ? 1 : 0.25, -1, 1, 0);
                    steps.add(s[0] > 1 ? 0.75 : 0, -1, 0, 1);
                    steps.add(s[1], 1, -1, 0);
                    steps.add(s[2] / 4.0, 1, 0, -1);
                  },
                  3,
                  0,
                  0);
          return Map.of("q.population", chain.mean(0), "long.population", chain.mean(2));
        });
  }

  private static Solved weightedTurns() {
    return Solved.open(
        "weighted turns",
        1,
        """
            q: {type: class-switch, routing: round-robin, to: {out: {weight: 3}, other: {weight: 1}}}
            other: sink
            """,
        () -> Map.of("out.throughput", 0.75, "other.throughput", 0.25));
  }

  private static Solved aLinkChangesTheClass() {
    return Solved.of(
        "a link changes the class",
        """
            classes: {first: , second: }
            in: {perClass: {first: {arrivals: {exponential: 2.5}}}, to: q}
            q: {discipline: processor-sharing, perClass: {first: {service: 1, to: {out: 0.5, q: {probability: 0.5, becomes: second}}}, second: {service: 0.5, to: out}}}
            out: sink
            """,
        () ->
            Map.of(
                "system.first.population",
                0.4 / 0.5,
                "system.second.population",
                0.1 / 0.5,
                "q.second.throughput",
                0.2));
  }

  /** Two queues with servers of rate 1, of which a job takes the one with the lower score. */
  private static Chain leastLoaded(double rate, int servers, IntUnaryOperator score) {
    return new Chain(
        (s, steps) -> {
          double first =
              (1 + Integer.signum(score.applyAsInt(s[1]) - score.applyAsInt(s[0]))) / 2.0;
          steps.add(s[0] < 24 ? rate * first : 0, 1, 0);
          steps.add(s[1] < 24 ? rate * (1 - first) : 0, 0, 1);
          steps.add(Math.min(servers, s[0]), -1, 0);
          steps.add(Math.min(servers, s[1]), 0, -1);
        },
        0,
        0);
  }
}
