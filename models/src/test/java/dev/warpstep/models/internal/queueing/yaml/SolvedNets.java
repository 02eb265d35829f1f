package dev.warpstep.models.internal.queueing.yaml;

import dev.warpstep.models.internal.queueing.Chain;
import java.util.List;
import java.util.Map;

/** Places and transitions, alone and among queues. */
final class SolvedNets {
  private SolvedNets() {}

  static List<Solved> all() {
    return List.of(
        anInhibitedSource(),
        aFullPlaceDrops(),
        jobsWaitForAPlace(),
        prioritiesAndWeights(),
        aTimeoutRaces(),
        fixedTimesOnUnlimitedServers(),
        aLockAroundADelay(),
        tasksKeepTheirJob());
  }

  private static Solved anInhibitedSource() {
    return Solved.of(
        "an inhibited source",
        """
            come: {type: transition, time: {exponential: {rate: 1.5}}, unless: {p: 3}, gives: p}
            p: place
            go: {type: transition, time: {exponential: 1}, servers: 2, takes: p}
            """,
        () -> {
          Chain chain =
              Chain.ofBirthsAndDeaths(jobs -> jobs < 3 ? 1.5 : 0, jobs -> Math.min(2, jobs));
          double rate = chain.mean(jobs -> Math.min(2, jobs[0]));
          return Map.of(
              "p.population",
              chain.mean(0),
              "go.firingRate",
              rate,
              "system.responseTime",
              chain.mean(0) / rate);
        });
  }

  private static Solved aFullPlaceDrops() {
    return Solved.open(
        "a full place drops",
        0.8,
        """
            q: {type: place, capacity: 3, discipline: lcfs}
            t: {type: transition, time: {exponential: 1}, takes: q, gives: out}
            """,
        () -> {
          Chain chain = Chain.ofBirthsAndDeaths(jobs -> jobs < 3 ? 0.8 : 0, jobs -> 1);
          return Map.of(
              "system.population",
              chain.mean(0),
              "q.dropRate",
              chain.mean(jobs -> jobs[0] / 3 * 0.8));
        });
  }

  private static Solved jobsWaitForAPlace() {
    return Solved.open(
        "jobs wait for a place",
        1.2,
        """
            q: {type: place, capacity: 2, whenFull: wait, discipline: random}
            t: {type: transition, time: {exponential: 1}, servers: unlimited, takes: q, gives: out}
            """,
        () ->
            Map.of(
                "q.population",
                Chain.ofBirthsAndDeaths(jobs -> 1.2, jobs -> Math.min(2, jobs)).mean(0)));
  }

  private static Solved prioritiesAndWeights() {
    return Solved.open(
        "priorities and weights",
        1,
        """
            q: place
            t: {type: transition, modes: {rare: {takes: q, gives: out, priority: 1}, usual: {takes: q, gives: out, priority: 1, weight: 3}, never: {takes: q, weight: 100}}}
            """,
        () -> Map.of("t.rare.firingRate", 0.25, "t.usual.firingRate", 0.75, "out.throughput", 1.0));
  }

  private static Solved aTimeoutRaces() {
    return Solved.of(
        "a timeout races",
        """
            p: {type: place, jobs: 1}
            reply: {type: transition, time: {exponential: 1}, takes: p, gives: p}
            timeout: {type: transition, time: 1, takes: p, gives: p}
            """,
        () ->
            Map.of(
                "reply.firingRate",
                1.0,
                "timeout.firingRate",
                1 / (Math.E - 1),
                "system.responseTime",
                1 - 1 / Math.E));
  }

  private static Solved fixedTimesOnUnlimitedServers() {
    return Solved.open(
        "fixed times on unlimited servers",
        2,
        """
            q: place
            t: {type: transition, time: 1.5, servers: unlimited, takes: q, gives: out}
            """,
        () -> Map.of("q.population", 3.0, "q.responseTime", 1.5));
  }

  private static Solved aLockAroundADelay() {
    return Solved.of(
        "a lock around a delay",
        """
            classes: {job: {reference: think}, key: {reference: lock}}
            think: {type: delay, service: {exponential: 2}, to: ready, perClass: {job: {jobs: 3}}}
            ready: place
            lock: {type: place, perClass: {key: {jobs: 1}}}
            enter: {type: transition, takes: {ready: {job: 1}, lock: {key: 1}}, gives: {work: {job: 1}}}
            work: {type: delay, service: {exponential: 1}, to: done}
            done: place
            leave: {type: transition, takes: {done: {job: 1}}, gives: {think: {job: 1}, lock: {key: 1}}}
            """,
        () -> {
          Chain chain = Chain.ofBirthsAndDeaths(jobs -> (3 - jobs) / 2.0, jobs -> 1);
          double busy = chain.mean(jobs -> Math.min(1, jobs[0]));
          return Map.of(
              "lock.population",
              1 - busy,
              "ready.population",
              chain.mean(0) - busy,
              "system.job.responseTime",
              3 / busy);
        });
  }

  private static Solved tasksKeepTheirJob() {
    return Solved.open(
        "tasks keep their job",
        1,
        """
            q: {type: fork, to: [p, d]}
            p: place
            t: {type: transition, time: 1, servers: unlimited, takes: p, gives: j}
            d: {type: delay, service: {exponential: 1}, to: j}
            j: {type: join, to: out}
            """,
        () -> Map.of("system.responseTime", 1 + 1 / Math.E, "system.population", 1 + 1 / Math.E));
  }
}
