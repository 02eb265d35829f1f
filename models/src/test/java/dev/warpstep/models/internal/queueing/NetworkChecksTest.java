package dev.warpstep.models.internal.queueing;

import static dev.warpstep.models.internal.queueing.Networks.blocking;
import static dev.warpstep.models.internal.queueing.Networks.closed;
import static dev.warpstep.models.internal.queueing.Networks.exp;
import static dev.warpstep.models.internal.queueing.Networks.fcfs;
import static dev.warpstep.models.internal.queueing.Networks.fixed;
import static dev.warpstep.models.internal.queueing.Networks.open;
import static dev.warpstep.models.internal.queueing.Networks.routes;
import static dev.warpstep.models.internal.queueing.Networks.source;
import static dev.warpstep.models.internal.queueing.Networks.to;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.models.internal.queueing.check.SpecException;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.spec.Routing;
import dev.warpstep.models.internal.queueing.spec.Station;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkChecksTest {
  record Fault(String clause, Supplier<Object> making) {}

  static Stream<Fault> faults() {
    Station in = source(exp(1), "a");
    Station join = new Station.Join("join", to("out"));
    return Stream.of(
        new Fault("the mean must be a finite number above 0, not -1", () -> exp(-1)),
        new Fault(
            "the probabilities sum to 0.9, not to 1",
            () -> new Routing.Probabilistic(routes("a", "b"), List.of(0.5, 0.4))),
        new Fault("station 'in' routes to the unknown station 'a'", () -> open(in)),
        new Fault("station 'in' is defined twice", () -> open(in, in)),
        new Fault("needs a time between arrivals above 0", () -> open(source(fixed(0), "out"))),
        new Fault("no job can enter it", () -> open(in, fcfs("a", exp(1), to("in")))),
        new Fault("has no jobs", () -> open()),
        new Fault(
            "'a' has no service time for class 'jobs'",
            () -> open(in, new Station.Delay("a", PerClass.of(Map.of()), to("out")))),
        new Fault(
            "'a' has no route for class 'jobs'",
            () -> open(in, fcfs("a", exp(1), PerClass.of(Map.of())))),
        new Fault(
            "the closed class 'jobs' can reach it",
            () -> closed(1, fcfs("a", exp(1), to("out")), new Station.Sink("out"))),
        new Fault(
            "more jobs than its capacity of 1", () -> closed(2, blocking("a", 1, exp(1), to("a")))),
        new Fault(
            "tasks can reach it before a join",
            () -> open(in, new Station.Fork("a", routes("join", "out"), 1), join)),
        new Fault(
            "its own tasks back",
            () -> open(in, new Station.Fork("a", routes("join", "a"), 1), join)));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamed(Fault fault) {
    assertThatThrownBy(fault.making()::get)
        .isInstanceOf(SpecException.class)
        .hasMessageContaining(fault.clause());
  }
}
