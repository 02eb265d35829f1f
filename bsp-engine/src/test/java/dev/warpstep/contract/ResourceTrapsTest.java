package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.warpstep.Doubt;
import dev.warpstep.Engine;
import dev.warpstep.Metric;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.model.Counter;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Resource;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tickets, handlers, ties and jobs that are left waiting, against timetables worked out by hand.
 */
class ResourceTrapsTest {
  private static final double FOREVER = Double.POSITIVE_INFINITY;
  private static final AtomicInteger ACTIONS = new AtomicInteger();

  private static Simulation dock(int lps, BiConsumer<Setup, LpKind> declarations) {
    return Simulation.of(
        "dock",
        setup -> {
          setup.lookahead(1);
          declarations.accept(setup, setup.kind("dock", lps));
          return new Model() {};
        });
  }

  /**
   * Runs an action at a time. The event is sent at the start, so it precedes the resource's own.
   */
  private static void at(LpKind kind, double time, Consumer<Lp> action) {
    EventType type = kind.setup().eventType("action " + ACTIONS.incrementAndGet());
    kind.onStart(lp -> lp.schedule(time, type));
    kind.on(type, (lp, event) -> action.accept(lp));
  }

  /** Declares the tally "doneN" of the time at which each job from 1 to 3 is done. */
  private static void noteEnds(Setup setup, Resource resource) {
    List<Tally> ends =
        Stream.of(1, 2, 3).map(job -> setup.statistics().tally("done" + job)).toList();
    resource.onDone((lp, job) -> ends.get((int) job - 1).observe(lp, lp.now()));
  }

  @OnEveryEngine
  void theTicketIsKnownWhenAJobBegins(Engine engine) {
    Simulation simulation =
        dock(
            3,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              LongState ticket = kind.longState("ticket");
              EventType sails = setup.eventType("sails");
              LongField held = setup.longField("held");
              kind.onStart(lp -> lp.send(lp.id(), 0));
              kind.on(
                  (lp, event) -> {
                    ticket.set(lp, berth.request(lp, 7, FOREVER));
                    lp.send(lp.id(), 4);
                  });
              berth.onBegin((lp, job) -> lp.schedule(3, sails).with(held, ticket.get(lp)));
              kind.on(sails, (lp, event) -> berth.release(lp, event.get(held)));
            });

    Result result = Runs.inLockstep(engine, simulation.end(40));

    assertThat(Runs.mean(result, "berth.served")).isEqualTo(30);
    assertThat(Runs.mean(result, "berth.utilization")).isCloseTo(0.75, within(1e-12));
  }

  @Test
  void aJobThatIsReleasedAtOnceStillBeginsBeforeItIsDone() {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              LongState begun = kind.longState("begun");
              Tally begunWhenDone = setup.statistics().tally("begunWhenDone");
              berth.onBegin((lp, job) -> begun.add(lp, 1));
              berth.onDone((lp, job) -> begunWhenDone.observe(lp, (double) begun.get(lp)));
              kind.onStart(lp -> berth.release(lp, berth.request(lp, 1, FOREVER)));
              kind.onFinish(lp -> begunWhenDone.observe(lp, (double) begun.get(lp)));
            });

    Metric seen = simulation.run().metric("begunWhenDone");

    assertThat(List.of(seen.count(), seen.minimum(), seen.maximum()))
        .containsExactly(2.0, 1.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zero", "negative", "later", "other resource", "other LP"})
  void aTicketThatWasNeverGivenOutFailsTheRun(String which) {
    Simulation simulation =
        dock(
            2,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              Resource crane = new Resource(kind, "crane", 1);
              LongField carried = setup.longField("carried");
              kind.onStart(
                  lp -> {
                    long own = berth.request(lp, 1, FOREVER);
                    long cranes = crane.request(lp, 1, FOREVER);
                    long wrong =
                        Map.of(
                                "zero",
                                0L,
                                "negative",
                                -1L,
                                "later",
                                own + 1,
                                "other resource",
                                cranes)
                            .getOrDefault(which, own);
                    lp.send(which.equals("other LP") ? 1 - lp.id() : lp.id(), 1)
                        .with(carried, wrong);
                  });
              kind.on((lp, event) -> berth.release(lp, event.get(carried)));
            });

    assertThatThrownBy(simulation::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("'berth' never gave out the ticket");
  }

  @Test
  void everyHandlerRunsInItsOrder() {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              LongState digits = kind.longState("digits");
              IntFunction<Resource.JobHandler> append =
                  digit -> (lp, job) -> digits.set(lp, 10 * digits.get(lp) + digit);
              berth.onBegin(append.apply(1)).onBegin(append.apply(2));
              berth.onGiveUp(append.apply(3)).onGiveUp(append.apply(4));
              berth.onDone(append.apply(5)).onDone(append.apply(6));
              Counter order = setup.statistics().counter("order");
              kind.onStart(lp -> berth.request(lp, 1, 2));
              kind.onStart(lp -> berth.request(lp, 2, 2, 0, 1));
              kind.onFinish(lp -> order.add(lp, digits.get(lp)));
            });

    assertThat(Runs.mean(simulation.run(), "order")).isEqualTo(123456);
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 6", "0.1, 0.2, 0.3", "0.7, 0.1, 0.8"})
  void aJobWithNoWorkLeftIsNotPreempted(double begin, double work, double tie) {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource crane = new Resource(kind, "crane", 1).preemptive();
              noteEnds(setup, crane);
              at(kind, begin, lp -> crane.request(lp, 1, work, 9));
              at(kind, tie, lp -> crane.request(lp, 2, 50));
            });

    Result result = simulation.run();

    assertThat(Runs.mean(result, "done1")).isCloseTo(tie, within(1e-12));
    assertThat(Runs.mean(result, "done2")).isCloseTo(tie + 50, within(1e-12));
    assertThat(Runs.mean(result, "crane.preempted")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, 8, 0", "2, 11, 1"})
  void aServerThatIsAboutToBeFreeSparesOneOtherJob(
      int urgentJobs, double longJobsEnd, int preempted) {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource cranes = new Resource(kind, "cranes", 2).preemptive();
              noteEnds(setup, cranes);
              at(
                  kind,
                  5,
                  lp -> IntStream.range(0, urgentJobs).forEach(job -> cranes.request(lp, 3, 3)));
              kind.onStart(lp -> cranes.request(lp, 1, 5, 1));
              kind.onStart(lp -> cranes.request(lp, 2, 8, 2));
            });

    Result result = simulation.run();

    assertThat(result.metric("done3").maximum()).isEqualTo(8);
    assertThat(Runs.mean(result, "done2")).isEqualTo(longJobsEnd);
    assertThat(Runs.mean(result, "cranes.preempted")).isEqualTo(preempted);
  }

  @Test
  void aJobTakesTheServerThatBecomesFreeAsItsPatienceEnds() {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              kind.onStart(
                  lp -> IntStream.range(0, 4).forEach(job -> berth.request(lp, job, 1, 0, 2)));
            });

    Result result = simulation.run();

    assertThat(Runs.mean(result, "berth.served")).isEqualTo(3);
    assertThat(Runs.mean(result, "berth.gaveUp")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.3, 3", "0.7, 4.9, 7", "1.1, 3.3, 3"})
  void decimalTimesTieAsWholeOnesDo(double gap, double work, int servers) {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource berths = new Resource(kind, "berths", servers);
              kind.onStart(lp -> lp.send(0, 0));
              kind.on(
                  (lp, event) -> {
                    berths.request(lp, 0, work, 0, 0);
                    lp.send(0, gap);
                  });
            });

    assertThat(Runs.mean(simulation.end(3000).run(), "berths.gaveUp")).isZero();
  }

  @OnEveryEngine
  void aDeadlockSaysWhoHoldsWhat(Engine engine) {
    Simulation simulation =
        dock(
            3,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              Resource tug = new Resource(kind, "tug", 1);
              kind.onStart(lp -> berth.request(lp, 11, FOREVER));
              kind.onStart(lp -> tug.request(lp, 22, FOREVER));
              at(kind, 1, lp -> tug.request(lp, 11, 1));
              at(kind, 1, lp -> berth.request(lp, 22, 1));
            });

    Result result = Runs.inLockstep(engine, simulation);

    assertThat(result.metric("tug.wait").doubt()).isEqualTo(Doubt.UNFINISHED);
    assertThat(result.warnings())
        .hasSize(2)
        .allMatch(
            warning ->
                warning.contains("3 values that could never finish") && warning.contains("LP 0"))
        .anyMatch(warning -> warning.contains("'berth' is held by job 11, and awaited by job 22"))
        .anyMatch(warning -> warning.contains("'tug' is held by job 22, and awaited by job 11"));
  }

  @ParameterizedTest
  @CsvSource({"1, 2, UNFINISHED", "1, 400, UNFINISHED", "0.25, 2, NONE"})
  void jobsThatStarveMakeTheWaitDoubtful(double urgentWork, double routineGap, Doubt expected) {
    Simulation simulation =
        dock(
            1,
            (setup, kind) -> {
              Resource berth = new Resource(kind, "berth", 1);
              EventType routine = setup.eventType("routine");
              kind.onStart(lp -> lp.send(0, 0));
              kind.onStart(lp -> lp.schedule(0.125, routine));
              kind.on(
                  (lp, event) -> {
                    berth.request(lp, 1, urgentWork);
                    lp.send(0, 1).priority(-1);
                  });
              kind.on(
                  routine,
                  (lp, event) -> {
                    berth.request(lp, 2, 0.5, 1);
                    lp.schedule(routineGap, routine);
                  });
            });

    assertThat(simulation.end(2000.2).run().metric("berth.wait").doubt()).isEqualTo(expected);
  }
}
