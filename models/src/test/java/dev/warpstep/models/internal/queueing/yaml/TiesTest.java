package dev.warpstep.models.internal.queueing.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.models.internal.queueing.Networks;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A job that comes as another leaves finds the room free, in any unit of time. Each network is
 * worked out by hand, in units that are written as <3>.
 */
@Execution(ExecutionMode.CONCURRENT)
class TiesTest {
  private static final String BEFORE_BLOCKING =
      "next: {service: <1>, capacity: 1, whenFull: block, to: out}\n";

  /** A metric of a network in its steady state: a rate per unit, or a time in units. */
  private record Case(String name, String metric, double exact, String stations) {
    Simulation in(String unit) {
      String text = Samples.inUnits(stations + "\nout: sink", unit);
      return Networks.simulation(Samples.read(Solved.of(name, text, Map::of).yaml()));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    return Stream.of(fullQueues(), lateRoom(), regions(), impatience(), choices())
        .flatMap(List::stream);
  }

  private static List<Case> fullQueues() {
    return List.of(
        new Case(
            "servers with no line",
            "system.dropRate",
            0,
            """
            in: {arrivals: <1>, to: q}
            q: {service: <7>, servers: 7, capacity: 7, to: out}"""),
        new Case(
            "several stations and links",
            "system.dropRate",
            0,
            """
            in: {arrivals: <3>, to: a, linkDelay: <1>}
            a: {type: delay, service: <11>, to: b, linkDelay: <2>}
            b: {service: <3>, capacity: 1, discipline: lcfs, to: q}
            q: {service: <9>, servers: 3, capacity: 3, discipline: processor-sharing, to: out}"""),
        new Case(
            "a trace",
            "system.dropRate",
            0,
            """
            in: {arrivals: {trace: {values: [<1>, <2>, <4>]}}, to: q}
            q: {service: <7>, servers: 3, capacity: 3, to: out}"""),
        new Case(
            "a random start",
            "q.dropRate",
            0,
            """
            in: {arrivals: {exponential: <4>}, to: pace}
            pace: {service: <3>, to: q}
            q: {service: <9>, servers: 3, capacity: 3, to: out}"""),
        new Case(
            "bursts",
            "in.throughput",
            0.75,
            """
            in: {arrivals: {burst: {lengths: [<3>, <1>], gaps: [<1>, <2>]}}, to: out}"""),
        new Case(
            "lengths of jobs",
            "system.dropRate",
            0,
            """
            classes: {job: {length: 0.3}}
            in: {arrivals: <1>, to: q}
            q: {service: <10>, servers: 3, capacity: 3, to: out}"""));
  }

  private static List<Case> lateRoom() {
    return List.of(
        new Case(
            "jobs that share by weights and end together",
            "system.dropRate",
            0,
            """
            in: {arrivals: <3>, batchArrivals: 3, to: q}
            q: {service: <1>, capacity: 3, discipline: discriminatory-sharing, to: out}"""),
        new Case(
            "a queue that drops one class and blocks another",
            "system.dropRate",
            0,
            """
            classes: {a: {}, b: {}}
            in: {perClass: {a: {arrivals: <3>}}, to: q}
            q: {service: <3>, capacity: 1, perClass: {b: {whenFull: block}}, to: next}
            """
                + BEFORE_BLOCKING),
        new Case(
            "a full place",
            "system.dropRate",
            0,
            """
            in: {arrivals: <3>, to: p}
            p: {type: place, capacity: 1}
            t: {type: transition, takes: p, time: <3>, gives: out}"""),
        new Case(
            "a fork with a limit",
            "f.responseTime",
            0,
            """
            in: {arrivals: <3>, to: f}
            f: {type: fork, capacity: 3, to: [a, b]}
            a: {type: delay, service: <9>, to: j}
            b: {type: delay, service: <2>, to: j}
            j: {type: join, to: out}"""));
  }

  private static List<Case> regions() {
    return List.of(
        new Case(
            "a region",
            "system.throughput",
            1 / 3.0,
            """
            in: {arrivals: <3>, to: q}
            q: {service: <3>, to: out}
            r: {type: region, stations: q, capacity: 1}"""),
        new Case(
            "a long way out of a region",
            "system.dropRate",
            0,
            """
            in: {arrivals: <3>, to: f}
            f: {type: fork, to: q, tasksPerLink: 3}
            q: {service: <1>, discipline: processor-sharing, to: j}
            j: {type: join, to: s}
            s: {type: class-switch, tandem: 3, to: out}
            r: {type: region, stations: [f, q, j, s], capacity: 1}"""),
        new Case(
            "a region that is really full",
            "system.dropRate",
            1 / 6.0,
            """
            in: {arrivals: <3>, to: q}
            q: {service: <4>, to: out}
            r: {type: region, stations: q, capacity: 1}"""),
        new Case(
            "a job that waits at a region before a higher one",
            "r.low.waitingTime",
            1,
            """
            classes: {high: {priority: 1}, low: {}, first: {}}
            a: {perClass: {high: {arrivals: <12>}}, to: q, linkDelay: <2>}
            b: {perClass: {low: {arrivals: <12>}}, to: q, linkDelay: <1>}
            c: {perClass: {first: {arrivals: <12>}}, to: q}
            q: {service: <2>, to: out}
            r: {type: region, stations: q, capacity: 1, whenFull: wait}"""));
  }

  private static List<Case> impatience() {
    String twoAtOnce = "in: {arrivals: <12>, batchArrivals: 2, to: q}\n";
    String oneLater = "late: {arrivals: <12>, to: q, linkDelay: <3>}\n";
    return List.of(
        new Case(
            "balking as a blocked job leaves",
            "system.balkingRate",
            0,
            twoAtOnce
                + oneLater
                + "q: {service: <3>, balking: {1: 1}, to: next}\n"
                + BEFORE_BLOCKING),
        new Case(
            "reneging as a blocked job leaves",
            "system.renegingRate",
            0,
            twoAtOnce + "q: {service: <3>, patience: <3>, to: next}\n" + BEFORE_BLOCKING),
        new Case(
            "reneging at a job that stays blocked",
            "system.renegingRate",
            1 / 12.0,
            twoAtOnce
                + "q: {service: <3>, patience: <3>, to: next, linkDelay: <1>}\n"
                + BEFORE_BLOCKING),
        new Case(
            "retrying as a blocked job leaves",
            "q.orbitTime",
            1.5,
            twoAtOnce
                + "q: {service: <3>, capacity: 1, whenFull: retry, retrial: <3>, to: next}\n"
                + BEFORE_BLOCKING),
        new Case(
            "coming as a job reneges",
            "system.dropRate",
            0,
            twoAtOnce + oneLater + "q: {service: <5>, capacity: 2, patience: <3>, to: out}"),
        new Case(
            "reneging as a batch ends",
            "system.renegingRate",
            0,
            """
            in: {arrivals: <12>, batchArrivals: 4, to: q}
            q: {service: <3>, batchService: 2, patience: <3>, to: out}"""));
  }

  private static List<Case> choices() {
    return List.of(
        new Case(
            "a batch whose jobs come by different ways",
            "q.waitingTime",
            0,
            """
            in: {arrivals: <3>, batchArrivals: 2, routing: round-robin, to: [q, s]}
            s: {type: class-switch, tandem: 3, to: q}
            q: {service: <1>, batchService: {most: 2}, to: out}"""),
        new Case(
            "a job that waits before a higher one",
            "q.low.waitingTime",
            1.5,
            """
            classes: {high: {priority: 1}, low: {}}
            a: {perClass: {high: {arrivals: <12>}}, to: q, linkDelay: <3>}
            b: {perClass: {low: {arrivals: <12>}}, batchArrivals: 2, to: q}
            q: {service: <3>, discipline: priority, to: next}
            """
                + BEFORE_BLOCKING),
        new Case(
            "the shortest queue as a blocked job leaves",
            "q1.waitingTime",
            0,
            """
            in: {arrivals: <3>, routing: shortest-queue, to: q}
            q: {parallel: 2, service: <6>, to: next}
            """
                + BEFORE_BLOCKING),
        new Case(
            "preempting a job that ends now",
            "q.low.responseTime",
            9,
            """
            classes: {high: {priority: 1}, low: {}}
            a: {perClass: {high: {arrivals: <3>}}, to: q}
            b: {perClass: {low: {arrivals: <12>}}, to: q}
            q: {service: <1>, perClass: {low: {service: <6>}}, discipline: preemptive-priority, to: out}"""),
        new Case(
            "preempting a job of no work",
            "q.low.responseTime",
            0,
            """
            classes: {high: {priority: 1}, low: {}}
            b: {perClass: {low: {arrivals: <3>}}, to: q}
            a: {perClass: {high: {arrivals: <3>}}, to: q}
            q: {service: <1>, perClass: {low: {service: 0}}, discipline: preemptive-priority, to: out}"""));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theDepartureComesFirstInEveryUnit(Case tie) {
    for (String unit : List.of("1", "0.1", "0.007", "1/7", "3.3e-9")) {
      double length = unit.equals("1/7") ? 1 / 7.0 : Double.parseDouble(unit);

      Result result = tie.in(unit).warmup(24.5 * length).end(1224.5 * length).run();

      double mean = result.metric(tie.metric()).mean();
      assertThat(tie.metric().endsWith("Time") ? mean / length : mean * length)
          .as("in units of %s", unit)
          .isCloseTo(tie.exact(), within(1e-9));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("cases")
  void everyEngineAgreesAndARunResumes(Case tie, @TempDir Path folder) {
    Networks.assertSameOnEveryEngineAndAfterAResume(tie.in("0.1").warmup(0), 10, folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sjf", "ljf", "srpt"})
  void jobsOfEqualServiceTimeAreServedInTurn(String order) {
    assertThat(longestStay(order)).isCloseTo(longestStay("fcfs"), within(1e-9));
  }

  private static double longestStay(String order) {
    String queue = "q: {service: 1, to: out, discipline: " + order + "}";
    return Networks.run(Samples.read(Solved.open(order, 0.9, queue, Map::of).yaml()), 1000)
        .metric("q.responseTime")
        .maximum();
  }

  /** A step of the clock is a ten-thousandth of the shortest time by then. */
  @Test
  void decimalsStillTieAtALateClock() {
    String network =
        Samples.stations(
            "in: {arrivals: 12345678901.7, batchArrivals: 50, to: pace}",
            "pace: {service: 0.7, to: q}",
            "q: {service: 2.1, servers: 3, capacity: 3, to: out}",
            "out: sink");

    Result result = Networks.simulation(Samples.read(network)).warmup(0).end(5e11).run();

    assertThat(result.metric("system.responseTime").count()).isEqualTo(40 * 50);
  }
}
