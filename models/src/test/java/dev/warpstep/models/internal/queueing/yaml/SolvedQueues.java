package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.queueing.Chain;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** Single queues with impatience, batches, types of server and times that vary. */
final class SolvedQueues {
  private SolvedQueues() {}

  static List<Solved> all() {
    return List.of(
        balking(),
        balkingByPriority(),
        reneging(),
        renegingAtTheDoor(),
        renegingFromSharedServers(),
        retrial(),
        oneClassWaitsAndOneIsDropped(),
        sharingLimitedToOneIsFcfs(),
        batchArrivals(),
        batchService(),
        loadDependentService(),
        replayedTimes(),
        fastestTypeOfServer(),
        severalServersForAJob());
  }

  private static Solved balking() {
    return Solved.open(
        "balking",
        0.9,
        """
            q: {service: {exponential: 1}, balking: {1: 0.3, 3: 1}, to: out}
            """,
        () -> {
          IntToDoubleFunction balks = jobs -> jobs < 2 ? 0 : jobs < 4 ? 0.3 : 1;
          Chain chain =
              Chain.ofBirthsAndDeaths(jobs -> 0.9 * (1 - balks.applyAsDouble(jobs)), jobs -> 1);
          return Map.of(
              "q.population",
              chain.mean(0),
              "system.balkingRate",
              chain.mean(jobs -> 0.9 * balks.applyAsDouble(jobs[0])));
        });
  }

  private static Solved balkingByPriority() {
    return Solved.of(
        "balking by priority",
        """
            classes: {low: , high: {priority: 1}}
            in: {arrivals: {exponential: 2}, to: q}
            q: {service: {exponential: 1}, discipline: priority, balking: {1: 1}, balkingByPriority: true, to: out}
            out: sink
            """,
        () -> {
          // A server, and at most one job of each class that waits.
          Chain chain =
              new Chain(
                  (s, steps) -> {
                    steps.add(s[0] == 0 ? 1 : 0, 1, 0, 0);
                    steps.add(s[0] == 1 && s[1] + s[2] == 0 ? 0.5 : 0, 0, 1, 0);
                    steps.add(s[0] == 1 && s[2] == 0 ? 0.5 : 0, 0, 0, 1);
                    steps.add(s[0], s[1] + s[2] == 0 ? -1 : 0, s[2] == 0 ? -s[1] : 0, -s[2]);
                  },
                  0,
                  0,
                  0);
          return Map.of(
              "q.high.balkingRate",
              chain.mean(2) / 2,
              "q.low.balkingRate",
              chain.mean(s -> Math.max(s[1], s[2])) / 2);
        });
  }

  private static Solved reneging() {
    return Solved.open(
        "reneging",
        2.5,
        """
            q: {service: {exponential: 1}, servers: 2, discipline: random, patience: {exponential: 2}, to: out}
            """,
        () -> {
          Chain chain =
              Chain.ofBirthsAndDeaths(
                  jobs -> 2.5, jobs -> Math.min(jobs, 2) + Math.max(0, jobs - 2) / 2.0);
          return Map.of(
              "q.population",
              chain.mean(0),
              "system.population",
              chain.mean(0),
              "q.renegingRate",
              chain.mean(jobs -> Math.max(0, jobs[0] - 2) / 2.0));
        });
  }

  private static Solved renegingAtTheDoor() {
    return Solved.open(
        "reneging at the door",
        1,
        """
            q: {service: {exponential: 1}, capacity: 2, whenFull: wait, patience: {exponential: 2}, to: out}
            """,
        () ->
            Map.of(
                "q.population",
                Chain.ofBirthsAndDeaths(jobs -> 1, jobs -> 1 + (jobs - 1) / 2.0).mean(0)));
  }

  private static Solved renegingFromSharedServers() {
    return Solved.open(
        "reneging from shared servers",
        1.5,
        """
            q: {service: {exponential: 1}, discipline: processor-sharing, patience: {exponential: 2}, to: out}
            other: {arrivals: {exponential: {rate: 1.5}}, to: weighted}
            weighted: {service: {exponential: 1}, discipline: generalized-sharing, patience: {exponential: 2}, to: out}
            """,
        () -> {
          double jobs = Chain.ofBirthsAndDeaths(any -> 1.5, present -> 1 + present / 2.0).mean(0);
          return Map.of("q.population", jobs, "weighted.population", jobs);
        });
  }

  private static Solved oneClassWaitsAndOneIsDropped() {
    return Solved.of(
        "one class waits and one is dropped",
        """
            classes: {patient: , hasty: }
            in: {arrivals: {exponential: 2}, to: q}
            q: {service: {exponential: 1}, capacity: 2, perClass: {patient: {whenFull: wait}}, to: out}
            out: sink
            """,
        () -> {
          Chain chain = Chain.ofBirthsAndDeaths(jobs -> jobs < 2 ? 1 : 0.5, jobs -> 1);
          return Map.of(
              "q.population",
              chain.mean(0),
              "q.hasty.dropRate",
              chain.mean(jobs -> jobs[0] < 2 ? 0 : 0.5));
        });
  }

  private static Solved retrial() {
    return Solved.open(
        "retrial",
        0.5,
        """
            q: {service: {exponential: 1}, capacity: 1, whenFull: retry, retrial: {exponential: 0.5}, to: out}
            """,
        () -> {
          // Falin and Templeton's mean, for M/M/1/1.
          double orbit = 0.5 * (0.5 + 0.5 / 2) / (1 - 0.5);
          return Map.of(
              "q.orbitPopulation",
              orbit,
              "q.orbitTime",
              orbit / 0.5,
              "q.retrialRate",
              2 * orbit,
              "system.responseTime",
              1 + orbit / 0.5);
        });
  }

  private static Solved sharingLimitedToOneIsFcfs() {
    return Solved.open(
        "sharing limited to one is fcfs",
        0.6,
        """
            q: {service: 1, discipline: processor-sharing, capacity: 1, whenFull: wait, to: out}
            """,
        () -> Map.of("q.responseTime", 1 + 0.6 / 2 / 0.4));
  }

  private static Solved batchArrivals() {
    return Solved.of(
        "batch arrivals",
        """
            in: {arrivals: {exponential: 4}, batchArrivals: {1: 0.5, 3: 0.5}, to: q}
            q: {service: {exponential: 1}, to: out}
            out: sink
            """,
        () -> Map.of("in.throughput", 0.5, "q.population", 0.5 / (1 - 0.5) * (5 + 2) / (2 * 2)));
  }

  private static Solved batchService() {
    return Solved.open(
        "batch service",
        1.5,
        """
            q: {service: {exponential: 1}, batchService: {least: 2, most: 3}, to: out}
            """,
        () -> {
          // The jobs that wait, and those in service.
          Chain chain =
              new Chain(
                  (s, steps) -> {
                    boolean starts = s[1] == 0 && s[0] == 1;
                    steps.add(s[0] < 60 ? 1.5 : 0, starts ? -1 : 1, starts ? 2 : 0);
                    int next = s[0] < 2 ? 0 : Math.min(3, s[0]);
                    steps.add(s[1] > 0 ? 1 : 0, -next, next - s[1]);
                  },
                  0,
                  0);
          return Map.of(
              "q.population",
              chain.mean(0) + chain.mean(1),
              "q.utilization",
              chain.mean(s -> Math.min(1, s[1])));
        });
  }

  private static Solved loadDependentService() {
    return Solved.open(
        "load dependent service",
        0.9,
        """
            q: {service: {loadDependent: {times: {1: {exponential: 1}}, mean: "1 / sqrt(n)"}}, to: out}
            """,
        () -> {
          // The jobs, and how many there were when the service began.
          Chain chain =
              new Chain(
                  (s, steps) -> {
                    steps.add(s[0] < 25 ? 0.9 : 0, 1, s[0] == 0 ? 1 : 0);
                    steps.add(Math.sqrt(s[1]), -1, s[0] - 1 - s[1]);
                  },
                  0,
                  0);
          return Map.of("q.population", chain.mean(0));
        });
  }

  private static Solved replayedTimes() {
    return Solved.open(
        "replayed times",
        0.5,
        """
            q: {type: delay, service: {trace: {values: [1, 2, 6]}}, to: out}
            """,
        () -> Map.of("q.responseTime", 3.0));
  }

  private static Solved fastestTypeOfServer() {
    return Solved.open(
        "fastest type of server",
        2,
        """
            q: {to: out, assignment: fastest, serverTypes: {slow: {service: {exponential: 1}}, quick: {service: {exponential: 0.5}}}}
            """,
        () -> {
          // The jobs that wait, and whether the quick and the slow server are busy.
          Chain chain =
              new Chain(
                  (s, steps) -> {
                    steps.add(s[0] < 60 ? 2 : 0, s[1] * s[2], 1 - s[1], s[1] * (1 - s[2]));
                    int next = Math.min(1, s[0]);
                    steps.add(2 * s[1], -next, next - 1, 0);
                    steps.add(s[2], -next, 0, next - 1);
                  },
                  0,
                  0,
                  0);
          return Map.of(
              "q.quick.utilization",
              chain.mean(1),
              "q.slow.throughput",
              chain.mean(2),
              "q.waitingTime",
              chain.mean(0) / 2);
        });
  }

  private static Solved severalServersForAJob() {
    return Solved.open(
        "several servers for a job",
        0.5,
        """
            q: {service: {exponential: 1}, servers: 3, serversPerJob: 2, to: out}
            """,
        () -> Map.of("q.responseTime", 2.0, "q.utilization", 1 / 3.0));
  }
}
