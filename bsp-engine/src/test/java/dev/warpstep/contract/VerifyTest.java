package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.warpstep.DivergenceException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.Verification;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Event;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Model;
import dev.warpstep.model.Promise;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.Setup;
import dev.warpstep.testmodels.GeneratedModel;
import dev.warpstep.testmodels.Hold;
import dev.warpstep.testmodels.Script;
import dev.warpstep.testmodels.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class VerifyTest {
  private static final int LPS = 4;

  /** Passes tokens round a ring, and stores at each hop a value that subclasses choose. */
  private abstract static class Relay implements Model {
    private final DoubleState last;
    private final EventType hop;

    Relay(Setup setup) {
      setup.lps(LPS);
      setup.lpNames(lp -> "stop " + lp);
      setup.defaultEnd(50);
      last = setup.doubleState("last");
      hop = setup.eventType("hop");
    }

    abstract double value(Lp lp);

    @Override
    public void start(Lp lp) {
      lp.send((lp.id() + 1) % LPS, 1 + lp.id() / 8.0, hop);
    }

    @Override
    public void handle(Lp lp, Event event) {
      last.set(lp, value(lp));
      lp.send((lp.id() + 1) % LPS, 1, hop);
    }
  }

  private static final class Counting extends Relay {
    private int calls;

    Counting(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return lp.id() == 2 && lp.now() > 3 ? ++calls : 0;
    }
  }

  static final class Ids {
    private static final AtomicLong NEXT = new AtomicLong();

    private Ids() {}

    static long next() {
      return NEXT.incrementAndGet();
    }
  }

  private static final class Numbering extends Relay {
    Numbering(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return Ids.next();
    }
  }

  private static final class Gambling extends Relay {
    Gambling(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return Math.random();
    }
  }

  private static final class OwnGenerator extends Relay {
    private final Random random = new Random(1);

    OwnGenerator(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return random.nextDouble();
    }
  }

  private static final class ClockWatching extends Relay {
    ClockWatching(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return System.nanoTime();
    }
  }

  private static final class CenturyWatching extends Relay {
    CenturyWatching(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return System.currentTimeMillis() > 0 ? 1 : 0;
    }
  }

  private static final class Collecting extends Relay {
    private final List<Double> times = new ArrayList<>();

    Collecting(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      times.add(lp.now());
      return 0;
    }
  }

  private static final class ThreadWatching extends Relay {
    private final Thread constructing = Thread.currentThread();

    ThreadWatching(Setup setup) {
      super(setup);
    }

    @Override
    double value(Lp lp) {
      return lp.now() > 7 && Thread.currentThread() != constructing ? 1 : 0;
    }
  }

  record Route(List<Integer> visited) {}

  @Test
  void aModelThatUsesAllOfTheApiPassesWithTheDigestOfAPlainRun() {
    Simulation simulation =
        Simulation.of("generated", setup -> new GeneratedModel(setup, Shape.withEverything(6)))
            .end(4);
    Result plain = Runs.sequentially(simulation);

    Verification passed = simulation.verify();

    assertThat(passed.digest()).isEqualTo(plain.digest());
    assertThat(passed.events()).isEqualTo(plain.events().committed());
    assertThat(passed.runs()).hasSize(6);
    assertThat(passed.warnings()).isEmpty();
  }

  @Test
  void anEndlessRunIsCheckedAsFarAsTheGivenEvents() {
    Simulation endless = Simulation.of(Hold.class).end(Double.POSITIVE_INFINITY).warmup(1e6);

    Verification passed = endless.verify(500);

    assertThat(passed.events()).isBetween(500L, 5000L);
    assertThat(passed.digest())
        .isEqualTo(Runs.sequentially(endless.warmup(0).end(passed.end())).digest());
  }

  static Stream<Arguments> outsideState() {
    return Stream.of(
        faulty(Counting::new, "the field Counting.calls"),
        faulty(Collecting::new, "the field Collecting.times"),
        faulty(Numbering::new, "the static field Ids.NEXT"),
        faulty(OwnGenerator::new, "the field OwnGenerator.random"));
  }

  @ParameterizedTest
  @MethodSource("outsideState")
  void stateOutsideTheEngineIsNamed(Simulation simulation, String variable) {
    assertThat(divergenceOf(simulation)).hasMessageContaining("a handler changes " + variable);
  }

  static Stream<Arguments> outsideSources() {
    return Stream.of(
        faulty(Gambling::new, "of Gambling calls Math.random()"),
        faulty(ClockWatching::new, "of ClockWatching reads the wall clock with System.nanoTime()"));
  }

  private static Arguments faulty(Function<Setup, Model> model, String cause) {
    return Arguments.of(Simulation.of("relay", model), cause);
  }

  @ParameterizedTest
  @MethodSource("outsideSources")
  void outsideRandomnessIsNamedWithTheFirstLpEventAndVariable(Simulation simulation, String cause) {
    DivergenceException found = divergenceOf(simulation);

    assertThat(found)
        .hasMessageStartingWith(
            "LP 1 (stop 1) goes wrong at time 1, in the event 'hop' from LP 0: it wrote ")
        .hasMessageContaining(cause);
    assertThat(found.lp()).hasValue(1);
    assertThat(found.time()).hasValue(1);
    assertThat(found.variable()).hasValue("last");
  }

  @Test
  void aClockThatChangesNothingYetIsAWarning() {
    assertThat(Simulation.of("relay", CenturyWatching::new).verify().warnings())
        .singleElement()
        .asString()
        .contains("System.currentTimeMillis()");
  }

  @Test
  void aDifferenceThatOnlyParallelRunsShowIsTracedToItsFirstEvent() {
    DivergenceException found = divergenceOf(Simulation.of("relay", ThreadWatching::new));

    assertThat(found.time()).hasValue(7.125);
    assertThat(found).hasMessageContainingAll("on async with 2 peers", "depends on more than");
  }

  @ParameterizedTest
  @CsvSource({"true, 1, 1", "false, 0, 0"})
  void aPayloadThatItsReceiverOrSenderChangesIsCaught(boolean byReceiver, int lp, double time) {
    Simulation simulation =
        Script.simulation(
            2,
            setup -> {
              RecordField<Route> route = setup.recordField("route", Route.class);
              return new Script(
                  sender -> {
                    List<Integer> visited = new ArrayList<>();
                    sender.send(1, 1).with(route, new Route(visited));
                    if (!byReceiver) {
                      visited.add(sender.id());
                    }
                  },
                  (receiver, event) -> {
                    // A copy of the reference, which only a run can follow.
                    List.of(event.get(route).visited()).get(0).add(receiver.id());
                  });
            });

    DivergenceException found = divergenceOf(simulation);

    assertThat(found).hasMessageContaining("a mutated payload");
    assertThat(found.variable()).hasValue("route");
    assertThat(found.lp()).hasValue(lp);
    assertThat(found.time()).hasValue(time);
  }

  @ParameterizedTest
  @CsvSource({
    "constant, its lookahead is 2",
    "link, it declares no link",
    "promise, it promised none before 9"
  })
  void eachKindOfBrokenLookaheadIsCaught(String kind, String words) {
    Simulation simulation =
        Script.simulation(
            3,
            setup -> {
              setup.lookahead(kind.equals("constant") ? 2 : 0);
              setup.link(0, kind.equals("link") ? 2 : 1);
              Promise promise = setup.promise();
              return new Script(
                  lp -> {
                    promise.notBefore(lp, kind.equals("promise") ? 9 : 0);
                    lp.sendAt(0, 5);
                  },
                  (lp, event) -> lp.send(1, lp.id() == 0 ? 1 : 100));
            });

    assertThat(divergenceOf(simulation.end(20)))
        .hasMessageStartingWith("LP 0 goes wrong at time 5, in an event from LP 0: it sent LP 1")
        .hasMessageContainingAll(words, "a broken lookahead");
  }

  @Test
  void aModelThatSimplyFailsIsReportedAsInARun() {
    Simulation simulation =
        Script.simulation(
            1,
            setup ->
                new Script(
                    lp -> lp.send(0, 2),
                    (lp, event) -> {
                      throw new SimulationException("The tank is empty.");
                    }));

    assertThatThrownBy(simulation::verify)
        .isInstanceOf(SimulationException.class)
        .hasMessageStartingWith("LP 0 failed at time 2: The tank is empty.");
  }

  private static DivergenceException divergenceOf(Simulation simulation) {
    return assertThrows(DivergenceException.class, simulation::verify);
  }
}
