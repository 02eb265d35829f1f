package dev.warpstep.models.internal.queueing.structure;

import static dev.warpstep.models.internal.queueing.Networks.all;
import static dev.warpstep.models.internal.queueing.Networks.blocking;
import static dev.warpstep.models.internal.queueing.Networks.closed;
import static dev.warpstep.models.internal.queueing.Networks.either;
import static dev.warpstep.models.internal.queueing.Networks.exp;
import static dev.warpstep.models.internal.queueing.Networks.fcfs;
import static dev.warpstep.models.internal.queueing.Networks.fixed;
import static dev.warpstep.models.internal.queueing.Networks.open;
import static dev.warpstep.models.internal.queueing.Networks.queue;
import static dev.warpstep.models.internal.queueing.Networks.simulation;
import static dev.warpstep.models.internal.queueing.Networks.source;
import static dev.warpstep.models.internal.queueing.Networks.to;

import dev.warpstep.models.EveryEngine;
import dev.warpstep.models.internal.queueing.network.Network;
import dev.warpstep.models.internal.queueing.spec.Capacity;
import dev.warpstep.models.internal.queueing.spec.Discipline;
import dev.warpstep.models.internal.queueing.spec.JobClass;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Route;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import dev.warpstep.models.internal.queueing.time.Distribution;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The conservative engines fail a run at any event that breaks a link's delay or a promise. */
class LinkDelaysTest {
  private static final Distribution SOMETIMES_ZERO = new Distribution.Empirical(List.of(0.0, 1.0));

  @ParameterizedTest
  @EnumSource(
      names = "(PRIORITY_)?(FCFS|LCFS|RANDOM|SEPT|LEPT)|PRIORITY",
      mode = EnumSource.Mode.MATCH_ALL)
  void queuesThatDoNotPreemptPromiseTheTimesDrawnAhead(Discipline discipline) {
    for (int servers : List.of(1, 3)) {
      Network network =
          open(
              List.of(
                  JobClass.open("x").withLength(new Distribution.Uniform(0.1, 2)),
                  JobClass.open("y").withPriority(1)),
              source(exp(2), "a"),
              queue("a", servers, discipline, Capacity.UNLIMITED, exp(0.6 * servers), to("b")),
              queue(
                  "b",
                  servers,
                  discipline,
                  new Capacity(4, Capacity.WhenFull.DROP),
                  exp(0.6 * servers),
                  either("a", 0.2, "out")));

      EveryEngine.assertAgreement(simulation(network).end(500), 4, true);
    }
  }

  static Stream<Arguments> stations() {
    PerClass<Routing> out = to("out");
    PerClass<Routing> slowly = all(new Routing.Random(List.of(new Route("out", fixed(0.1)))));
    return Stream.of(
        Arguments.of(fcfs("q", fixed(0.7), slowly), true),
        Arguments.of(fcfs("q", SOMETIMES_ZERO, slowly), true),
        Arguments.of(fcfs("q", SOMETIMES_ZERO, out), false),
        Arguments.of(new Station.Delay("q", all(new Distribution.Pareto(3, 1)), out), true),
        Arguments.of(new Station.Delay("q", all(exp(1)), out), false),
        Arguments.of(sharing(slowly), true),
        Arguments.of(sharing(out), false),
        Arguments.of(new Station.Join("q", slowly), true),
        Arguments.of(new Station.Join("q", out), false),
        Arguments.of(blocking("q", 1, fixed(0.5), slowly), false));
  }

  @ParameterizedTest
  @MethodSource("stations")
  void windowRunsANetworkOnlyIfEveryStationHasABound(Station station, boolean bounded) {
    Network network = open(source(exp(2), "first"), fcfs("first", exp(1), to("q")), station);

    EveryEngine.assertAgreement(simulation(network).end(300), 4, bounded);
  }

  @Test
  void stationsWithoutLinksRunOnWindow() {
    Network network = closed(1, fcfs("a", SOMETIMES_ZERO, to("a")), fcfs("b", exp(1), to("b")));

    EveryEngine.assertAgreement(simulation(network).end(50), 2, true);
  }

  private static Station sharing(PerClass<Routing> next) {
    return queue("q", 1, Discipline.PROCESSOR_SHARING, Capacity.UNLIMITED, fixed(1), next);
  }
}
