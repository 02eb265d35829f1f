package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.queueing.Chain;
import java.util.List;
import java.util.Map;

/**
 * Forks, joins, regions and caches. The greatest of n exponential times of mean 1 has the mean 1 +
 * 1/2 + ... + 1/n.
 */
final class SolvedJunctions {
  private SolvedJunctions() {}

  static List<Solved> all() {
    return List.of(
        quorum(),
        randomNumbersOfTasks(),
        someOfTheLinks(),
        guard(),
        semaphore(),
        aTaskThatIsNotAwaitedEndsAtASink(),
        aForkForOneJobIsAQueue(),
        aRegionAroundADelayIsAQueue(),
        aRegionSharesItsMemory(),
        aLostJobLeavesItsRegion(),
        caches());
  }

  private static Solved quorum() {
    return Solved.open(
        "quorum",
        1,
        """
            q: {type: fork, to: d}
            d: {parallel: 3, type: delay, service: {exponential: 1}, to: j}
            j: {type: join, quorum: 2, to: out}
            """,
        () ->
            Map.of(
                "system.responseTime",
                1 / 3.0 + 1 / 2.0,
                "out.throughput",
                1.0,
                "j.population",
                1 / 2.0));
  }

  private static Solved randomNumbersOfTasks() {
    return Solved.open(
        "random numbers of tasks",
        1,
        """
            q: {type: fork, to: {d: {tasks: {0: 0.2, 1: 0.4, 2: 0.4}}}}
            d: {type: delay, service: {exponential: 1}, to: j}
            j: {type: join, to: out}
            """,
        () ->
            Map.of("system.responseTime", 1.25, "system.dropRate", 0.2, "system.population", 1.0));
  }

  private static Solved someOfTheLinks() {
    return Solved.open(
        "some of the links",
        1,
        """
            q: {type: fork, to: d, pick: {1: 0.5, 2: 0.5}}
            d: {parallel: 3, type: delay, service: {exponential: 1}, to: j}
            j: {type: join, to: out}
            """,
        () -> Map.of("system.responseTime", 1.25, "d1.throughput", 0.5, "d3.throughput", 0.5));
  }

  private static Solved guard() {
    return Solved.of(
        "guard",
        """
            classes: {job: , read: , write: }
            in: {perClass: {job: {arrivals: {exponential: 1}}}, to: q}
            q: {type: fork, to: [{station: d, becomes: read, tasks: 2}, {station: d, becomes: write}]}
            d: {type: delay, service: {exponential: 1}, to: j}
            j: {type: join, quorum: {read: 1, write: 1}, to: out}
            out: sink
            """,
        () ->
            Map.of(
                "system.job.responseTime",
                0.5 + 1 - 1 / 3.0,
                "j.job.throughput",
                1.0,
                "d.read.throughput",
                2.0));
  }

  private static Solved aTaskThatIsNotAwaitedEndsAtASink() {
    return Solved.open(
        "a task that is not awaited ends at a sink",
        1,
        """
            q: {type: fork, to: [d, out]}
            d: {type: delay, service: {exponential: 1}, to: j}
            j: {type: join, quorum: 1, to: out}
            """,
        () -> Map.of("system.population", 1.0, "system.throughput", 1.0, "out.throughput", 2.0));
  }

  private static Solved semaphore() {
    return Solved.open(
        "semaphore",
        1,
        """
            q: {type: fork, to: d, tasksPerLink: 3}
            d: {type: delay, service: {exponential: 1}, to: s}
            s: {type: semaphore, quorum: 2, to: j}
            j: {type: join, to: out}
            """,
        () ->
            Map.of(
                "s.population",
                0.5,
                "s.throughput",
                3.0,
                "j.population",
                2.0,
                "system.responseTime",
                11 / 6.0));
  }

  private static Solved aForkForOneJobIsAQueue() {
    return Solved.open(
        "a fork for one job is a queue",
        0.3,
        """
            q: {type: fork, to: d, tasksPerLink: 2, capacity: 1}
            d: {type: delay, service: {exponential: 1}, to: j}
            j: {type: join, to: out}
            """,
        () -> Map.of("system.responseTime", 1.5 + 0.3 * 3.5 / 2 / (1 - 0.45)));
  }

  private static Solved aRegionAroundADelayIsAQueue() {
    return Solved.open(
        "a region around a delay is a queue",
        1.2,
        """
            q: {type: delay, service: {exponential: 1}, to: out}
            r: {type: region, stations: q, capacity: 2, whenFull: wait}
            """,
        () -> {
          double jobs =
              Chain.ofBirthsAndDeaths(any -> 1.2, present -> Math.min(2, present)).mean(0);
          return Map.of("r.population", jobs, "r.waitingTime", jobs / 1.2 - 1, "r.weight", 1.2);
        });
  }

  private static Solved aRegionSharesItsMemory() {
    return Solved.of(
        "a region shares its memory",
        """
            classes: {small: , large: , done: }
            in: {perClass: {small: {arrivals: {exponential: 1}}, large: {arrivals: {exponential: 1}}}, to: q}
            q: {type: delay, service: {exponential: 1}, to: {out: {becomes: done}}}
            r: {type: region, stations: q, memory: 4, perClass: {large: {size: 2}, small: {capacity: 3}}}
            out: sink
            """,
        () -> {
          Chain chain =
              new Chain(
                  (s, steps) -> {
                    steps.add(s[0] < 3 && s[0] + 2 * s[1] < 4 ? 1 : 0, 1, 0);
                    steps.add(s[0] + 2 * s[1] < 3 ? 1 : 0, 0, 1);
                    steps.add(s[0], -1, 0);
                    steps.add(s[1], 0, -1);
                  },
                  0,
                  0);
          return Map.of(
              "r.large.dropRate",
              1 - chain.mean(1),
              "r.small.throughput",
              chain.mean(0),
              "r.memory",
              chain.mean(0) + 2 * chain.mean(1));
        });
  }

  private static Solved aLostJobLeavesItsRegion() {
    return Solved.open(
        "a lost job leaves its region",
        1.5,
        """
            q: {service: {exponential: 1}, capacity: 2, patience: {exponential: 1}, to: out}
            r: {type: region, stations: q, capacity: 3}
            """,
        () ->
            Map.of(
                "r.population",
                Chain.ofBirthsAndDeaths(jobs -> jobs < 2 ? 1.5 : 0, jobs -> jobs).mean(0)));
  }

  private static Solved caches() {
    return Solved.of(
        "caches",
        """
            classes: {request: , miss: }
            in: {perClass: {request: {arrivals: {exponential: 0.3}}}, to: [lru, fifo, any]}
            lru: &cache {type: cache, capacity: 2, perClass: {request: {items: 3, zipf: 1, onMiss: miss}}, to: out}
            fifo: {<<: *cache, replacement: fifo}
            any: {<<: *cache, replacement: random}
            out: sink
            """,
        () -> {
          // King's formulas, for the popularities 6, 3 and 2 in 11.
          double product = 36 / 1331.0;
          double lru = product * 2 * (11 / 5.0 + 11 / 8.0 + 11 / 9.0);
          double fifo = 3 * product / (36 / 121.0);
          return Map.of(
              "lru.hitRatio",
              1 - lru,
              "fifo.hitRatio",
              1 - fifo,
              "any.hitRatio",
              1 - fifo,
              "out.miss.throughput",
              (lru + 2 * fifo) / 0.9);
        });
  }
}
