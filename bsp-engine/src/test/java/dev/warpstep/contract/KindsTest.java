package dev.warpstep.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.model.ArrivalRate;
import dev.warpstep.model.BooleanState;
import dev.warpstep.model.Counter;
import dev.warpstep.model.Empirical;
import dev.warpstep.model.EventHandler;
import dev.warpstep.model.EventType;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongPriorityQueue;
import dev.warpstep.model.LongSet;
import dev.warpstep.model.Lp;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.RecordQueue;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.Resource;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Zipf;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Kinds of LP, and one sentence for each misuse of them and of their state. */
public class KindsTest {
  private static final Model NO_MORE = new Model() {};

  enum Colour {
    RED
  }

  record Link(Link next) {}

  @Test
  void kindsTakeTheirIdsInTurnAndHaveTheirOwnNamesAndHandlers() {
    Result result =
        of(setup -> {
              EventType ping = setup.eventType("ping");
              LpKind hub = setup.kind("hub", 1);
              setup.kind("absent", 0);
              LpKind leaf = setup.kind("leaf", 3).names(index -> "leaf-" + (char) ('a' + index));
              Counter heard = leaf.statisticsPerLp().counter("heard");
              LongArray own = leaf.longArray("own", index -> index + 1);
              hub.onStart(lp -> lp.send(leaf.lp(2), 1, ping)).onStart(lp -> lp.send(leaf.lp(0), 1));
              leaf.on(ping, (lp, event) -> heard.add(lp, 10L * own.size(lp)));
              leaf.on((lp, event) -> heard.increment(lp));
              leaf.onFinish(lp -> heard.add(lp, 100L * leaf.index(lp)));
            })
            .run();

    assertThat(result.run().lps()).isEqualTo(4);
    assertThat(Stream.of("a", "b", "c").map(leaf -> Runs.mean(result, "leaf-" + leaf + ".heard")))
        .containsExactly(1.0, 100.0, 230.0);
  }

  @Test
  void anLpTakesNoMemoryForAnotherKindsState() {
    Simulation simulation =
        of(
            setup -> {
              setup.kind("small", 400_000).longState("only");
              LpKind large = setup.kind("large", 1);
              // For all LPs, these would exceed the largest array.
              for (int variable = 0; variable < 6000; variable++) {
                large.longState("scalar" + variable);
                large.longQueue("queue" + variable);
              }
            });

    assertThat(Runs.sequentially(simulation).run().lps()).isEqualTo(400_001);
  }

  @Test
  void theModelsWarmupHoldsUnlessTheRunGivesOne() {
    Simulation simulation =
        of(
            setup -> {
              setup.lps(1);
              setup.defaultWarmup(5);
            });

    assertThat(simulation.run().run().warmup()).isEqualTo(5);
    assertThat(simulation.warmup(0).run().run().warmup()).isZero();
    List<String> warnings = new ArrayList<>();
    assertThat(simulation.end(3).onWarning(warnings::add).run().run().warmup()).isZero();
    assertThat(warnings).singleElement().asString().contains("warm-up of 5");
  }

  @Test
  void aConstructorsRandomNumbersDependOnTheirOwnSeedAlone() {
    List<Long> drawn = new ArrayList<>();
    for (long seed : new long[] {1, 1, 2}) {
      of(setup -> {
            setup.lps(1);
            drawn.add(setup.random(seed).nextLong());
          })
          .seed(drawn.size())
          .run();
    }

    assertThat(drawn.get(0)).isEqualTo(drawn.get(1)).isNotEqualTo(drawn.get(2));
  }

  static Stream<Arguments> badDeclarations() {
    return Stream.of(
        declaring("also declares kinds", (setup, kind) -> setup.lps(2)),
        declaring("the kind 'k' twice", (setup, kind) -> setup.kind("k", 1)),
        declaring("cannot have -1 LPs", (setup, kind) -> setup.kind("few", -1)),
        declaring("up to 1073741824", (setup, kind) -> setup.kind("many", 1 << 30)),
        declaring(
            "two handlers for an event with no type",
            (setup, kind) -> kind.on((lp, event) -> {}).on((lp, event) -> {})),
        declaring(
            "declare an event type before", (setup, kind) -> kind.on(null, (lp, event) -> {})),
        declaring(
            "'k.x' twice", (setup, kind) -> List.of(kind.longSet("x"), kind.longMap("x")).size()),
        declaring("initial value null", (setup, kind) -> kind.<Colour>enumState("x", null)),
        declaring("none with the index 1", (setup, kind) -> kind.lp(1)),
        declaring("cannot have the warm-up -1", (setup, kind) -> setup.defaultWarmup(-1)),
        declaring("1 or more servers", (setup, kind) -> new Resource(kind, "till", 0)),
        declaring("to 10000000 items", (setup, kind) -> new Zipf(20_000_000, 1)),
        declaring("exponent", (setup, kind) -> new Zipf(2, -1)),
        declaring("one or more values", (setup, kind) -> Empirical.of()),
        declaring("sum above 0", (setup, kind) -> Empirical.weighted(new double[1], new double[1])),
        declaring("each finite", (setup, kind) -> new ArrivalRate(1, -1)));
  }

  @ParameterizedTest
  @MethodSource("badDeclarations")
  void aBadDeclarationIsRefused(String words, BiConsumer<Setup, LpKind> declaration) {
    assertThatThrownBy(of(setup -> declaration.accept(setup, setup.kind("k", 1)))::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(words);
  }

  static Stream<Arguments> misuses() {
    return Stream.of(
        using("'k.x' has no key 3", kind -> kind.longMap("x"), (map, lp) -> map.get(lp, 3)),
        using("'k.x' is empty", kind -> kind.longSet("x"), LongSet::firstKey),
        using(
            "'k.x' is empty", kind -> kind.longPriorityQueue("x"), LongPriorityQueue::removeFirst),
        using("'k.x' is empty", kind -> kind.recordQueue("x", Link.class), RecordQueue::removeLast),
        using(
            "priority NaN",
            kind -> kind.longPriorityQueue("x"),
            (queue, lp) -> queue.add(lp, Double.NaN, 1)),
        using(
            "'k.x' cannot be null",
            kind -> kind.recordMap("x", Link.class),
            (map, lp) -> map.put(lp, 1, null)),
        using(
            "'k.x' cannot be null",
            kind -> kind.enumState("x", Colour.RED),
            (state, lp) -> state.set(lp, null)),
        using(
            "'other.x' belongs to another kind",
            kind -> kind.setup().kind("other", 1).booleanState("x"),
            BooleanState::get),
        using("not of the kind 'other'", kind -> kind.setup().kind("other", 1), LpKind::index),
        using("use lp.random()", kind -> kind.setup().random(1), (random, lp) -> random.nextLong()),
        using(
            "no handler for the event 'odd'",
            kind -> kind.setup().eventType("odd"),
            (type, lp) -> lp.schedule(1, type)),
        using(
            "must be 0 or more",
            kind -> new Resource(kind, "till", 1),
            (till, lp) -> till.request(lp, 0, -1)),
        using(
            "outside the model's constructor",
            kind -> new Resource(kind, "till", 1),
            (till, lp) -> till.preemptive()),
        using(
            "upper bound of truncatedNormal",
            kind -> kind,
            (kind, lp) -> lp.random().truncatedNormal(0, 1, 2, 1)));
  }

  @ParameterizedTest
  @MethodSource("misuses")
  void aMisuseNamesItsLpAndItsCause(String words, Consumer<Setup> model) {
    assertThatThrownBy(of(model)::run)
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("LP 0 (k) failed", words);
  }

  @OnEveryEngine
  void aFailureNamesItsLineItsEventAndTheSender(Engine engine) {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    EventHandler slip = (lp, event) -> Objects.requireNonNull(lp.id() == 0 ? event : null);
    Simulation simulation =
        of(
            setup -> {
              setup.promise();
              EventType poke = setup.eventType("poke");
              setup.kind("poker", 1).onStart(lp -> lp.send(1, 2, poke));
              setup.kind("victim", 1).on(poke, slip);
            });

    assertThatThrownBy(() -> Runs.inLockstep(engine, simulation))
        .hasMessageEndingWith(
            "at KindsTest.java:" + (line + 1) + " in the event 'poke' from LP 0 (poker).");
  }

  @Test
  void aRecordTooDeepToCopyIsNamedWithItsLp() {
    Simulation simulation =
        of(
            setup -> {
              LpKind kind = setup.kind("k", 1);
              RecordState<Link> chain = setup.recordState("chain", Link.class, new Link(null));
              kind.onStart(
                  lp ->
                      IntStream.range(0, 200_000)
                          .forEach(link -> chain.set(lp, new Link(chain.get(lp)))));
            });

    assertThatThrownBy(simulation::run)
        .hasMessageContaining("'chain' of LP 0 (k) is nested too deeply");
  }

  @Test
  void verifyWarnsOfAnOrderThatEachJvmShufflesAndOfPlatformMath() {
    assertThat(Simulation.of(Careless.class).verify().warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("Set.of()", "order of iteration"),
            warning -> assertThat(warning).contains("StrictMath.log()"));
  }

  /** Gives one answer in one JVM on one machine. */
  public static final class Careless implements Model {
    private final List<Integer> delays = new ArrayList<>(Set.of(1, 2, 3));

    public Careless(Setup setup) {
      setup.kind("k", 1).onStart(lp -> lp.send(0, Math.log(delays.get(0)))).on((lp, event) -> {});
    }
  }

  private static Arguments declaring(String words, BiConsumer<Setup, LpKind> declaration) {
    return Arguments.of(words, declaration);
  }

  private static <H> Arguments using(
      String words, Function<LpKind, H> declare, BiConsumer<H, Lp> use) {
    Consumer<Setup> model =
        setup -> {
          LpKind kind = setup.kind("k", 1);
          H handle = declare.apply(kind);
          kind.onStart(lp -> use.accept(handle, lp));
        };
    return Arguments.of(words, model);
  }

  private static Simulation of(Consumer<Setup> declarations) {
    return Simulation.of(
        "kinds",
        setup -> {
          declarations.accept(setup);
          return NO_MORE;
        });
  }
}
