package dev.warpstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.math.Quantiles;
import dev.warpstep.Doubt;
import dev.warpstep.Metric;
import dev.warpstep.Simulation;
import dev.warpstep.model.Counter;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.Level;
import dev.warpstep.model.LongState;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Model;
import dev.warpstep.model.Resource;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Tally;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What an estimate's means are over, and when they are doubted. */
class SoundEstimatesTest {
  private static Simulation model(Consumer<Setup> declarations) {
    return Simulation.of(
            "model",
            setup -> {
              declarations.accept(setup);
              return new Model() {};
            })
        .peers(2);
  }

  /** A level that falls from 1 + start to 1 as exp(-t / 10), with noise that lasts as long. */
  private static Simulation relaxing(double start) {
    double kept = StrictMath.exp(-0.1);
    return model(
        setup -> {
          setup.steadyState();
          setup.defaultEnd(40);
          LpKind kind = setup.kind("tank", 1);
          DoubleState excess = kind.doubleState("excess");
          Level level = setup.statistics().level("level");
          Counter steps = setup.statistics().counter("steps");
          kind.onStart(
              lp -> {
                excess.set(lp, start);
                level.add(lp, 1 + start);
                lp.send(0, lp.random().nextDouble());
              });
          kind.on(
              (lp, event) -> {
                double next = kept * excess.get(lp) + lp.random().normal(0, 0.1);
                level.add(lp, next - excess.get(lp));
                excess.set(lp, next);
                steps.increment(lp);
                lp.send(0, 1);
              });
        });
  }

  /** A quiet day has one call, which is lost. A busy one has 19, each lost by the chance given. */
  private static Simulation days() {
    return model(
            setup -> {
              double chance = setup.parameter("chance", "of a loss on a busy day").asDouble(0);
              Tally lost = setup.statistics().tally("lost");
              setup
                  .kind("day", 1)
                  .onStart(
                      lp -> {
                        boolean busy = lp.random().chance(0.5);
                        for (int call = 0; call < (busy ? 19 : 1); call++) {
                          lost.observe(lp, !busy || lp.random().chance(chance) ? 1 : 0);
                        }
                      });
            })
        .end(1);
  }

  @Test
  void aTallysMeanIsThatOfAllItsValuesAndSoIsItsCurve() {
    EstimationResult result = Estimation.of(days().series(1)).replications(1000).run();
    Metric lost = result.metric("lost");

    assertThat(lost.halfWidth()).isLessThan(0.01);
    assertThat(lost.mean()).isCloseTo(1 / 20.0, within(2 * lost.halfWidth()));
    assertThat(result.series().of("lost").get(0)).isCloseTo(lost.mean(), within(1e-12));
  }

  @Test
  void aPairedDifferenceIsTheDifferenceOfThoseMeans() {
    EstimationGrid grid =
        Estimation.of(days()).replications(500).vary("chance", List.of(0, 0.5)).runGrid();

    Metric difference = grid.at(0.5).differenceFrom(grid.at(0), "lost");

    assertThat(difference.mean())
        .isCloseTo(
            grid.at(0.5).metric("lost").mean() - grid.at(0).metric("lost").mean(), within(1e-12))
        .isCloseTo(0.5 * 19 / 20, within(2 * difference.halfWidth()));
  }

  @Test
  void whatNeverVariedIsBoundedByItsObservationsOrNotAtAll() {
    Simulation simulation =
        model(
            setup -> {
              Tally lost = setup.statistics().tally("lost");
              Tally fee = setup.statistics().tally("fee");
              Tally stamp = setup.statistics().tally("stamp");
              Counter calls = setup.statistics().counter("calls");
              setup
                  .kind("line", 200)
                  .onStart(
                      lp -> {
                        lost.observe(lp, 0);
                        fee.observe(lp, 2.5);
                        stamp.observe(lp, 2e12 + lp.random().normal(0, 1));
                        calls.increment(lp);
                      });
            });

    EstimationResult result = Estimation.of(simulation.end(1)).run();

    assertThat(result.metric("lost").halfWidth())
        .isCloseTo(-Math.log(0.025) / 6000, withinPercentage(0.1));
    assertThat(Stream.of("fee", "calls").map(result::metric))
        .allMatch(metric -> metric.constant() && Double.isNaN(metric.halfWidth()));
    assertThat(result.metric("stamp").halfWidth())
        .isCloseTo(2.045 / Math.sqrt(6000), withinPercentage(40));
  }

  @Test
  void moreReplicationsGetALongerWarmupThatLeavesLittleBias() {
    List<EstimationResult> many =
        IntStream.rangeClosed(1, 5)
            .mapToObj(
                seed -> Estimation.of(relaxing(1).end(200).seed(seed)).replications(3000).run())
            .toList();
    EstimationResult few = Estimation.of(relaxing(1).end(200)).run();

    // A bias of a quarter of their half-width takes a warm-up of 46.
    assertThat(Quantiles.median().compute(Lists.transform(many, result -> result.run().warmup())))
        .isBetween(few.run().warmup(), 2 * 46.0);
    assertThat(Iterables.concat(many, List.of(few)))
        .allSatisfy(
            result -> {
              double warmup = result.run().warmup();
              double bias = 10 * Math.exp(-warmup / 10) / (200 - warmup);
              assertThat(result.metric("steps").mean()).isEqualTo(200);
              assertThat(bias).isLessThan(result.metric("level").halfWidth() / 2);
              assertThat(result.warnings()).isEmpty();
            });
  }

  @Test
  void replicationsThatCannotOutlastTheirStartAreLengthenedOrDoubted() {
    EstimationResult given = Estimation.of(relaxing(5).end(40)).replications(300).run();
    EstimationResult byDefault = Estimation.of(relaxing(5)).replications(300).run();
    EstimationResult precise =
        Estimation.of(relaxing(5).end(40)).metrics("level").precision(0.01).run();

    assertThat(given.run().end()).isEqualTo(40);
    assertThat(given.metric("level").doubt()).isEqualTo(Doubt.UNSETTLED);
    assertThat(given.warnings()).singleElement().asString().contains("end time of about 200");
    assertThat(List.of(byDefault, precise))
        .allSatisfy(
            result -> {
              Metric level = result.metric("level");
              assertThat(level.mean()).isCloseTo(1, within(2 * level.halfWidth()));
              assertThat(result.notes()).anyMatch(note -> note.contains("raised from 40"));
              assertThat(result.warnings()).isEmpty();
            });
  }

  @Test
  void aGivenWarmupIsJudgedButOneOfZeroMeansTheStart() {
    Simulation simulation = relaxing(1).end(100);
    EstimationResult start = Estimation.of(simulation.warmup(0)).replications(300).run();

    assertThat(start.warnings()).isEmpty();
    assertThat(start.metric("level").mean()).isCloseTo(1.1, within(0.03));
    assertThat(Estimation.of(simulation.warmup(3)).replications(300).run().metric("level").doubt())
        .isEqualTo(Doubt.UNSETTLED);
  }

  @Test
  void replicationsThatAreAllAlikeAllowForEndingWithinACycle() {
    Simulation lamp =
        model(
            setup -> {
              setup.steadyState();
              LpKind kind = setup.kind("lamp", 1).onStart(lp -> lp.send(0, 0));
              LongState switches = kind.longState("switches");
              Level lit = setup.statistics().level("lit");
              kind.on(
                  (lp, event) -> {
                    boolean on = switches.add(lp, 1) % 2 == 1;
                    lit.add(lp, on ? 1 : -1);
                    lp.send(0, on ? 22 : 66);
                  });
            });

    EstimationResult result = Estimation.of(lamp.end(900)).metrics("lit").precision(0.01).run();

    assertThat(result.metric("lit").mean())
        .isCloseTo(0.25, within(result.metric("lit").halfWidth()));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("NOT reached", "all replications are the same");
  }

  private static Simulation overloaded(Consumer<Setup> horizon) {
    return model(
            horizon.andThen(
                setup -> {
                  LpKind kind = setup.kind("desk", 1);
                  Resource clerk = new Resource(kind, "clerk", 1);
                  kind.onStart(lp -> lp.send(0, 0));
                  kind.on(
                      (lp, event) -> {
                        clerk.request(lp, 0, lp.random().exponential(1.3));
                        lp.send(0, lp.random().exponential(1));
                      });
                }))
        .end(600);
  }

  @Test
  void anOverloadedResourceGrowsAndLeavesJobsWaiting() {
    for (Consumer<Setup> horizon : List.<Consumer<Setup>>of(Setup::steadyState, setup -> {})) {
      EstimationResult result = Estimation.of(overloaded(horizon)).run();

      assertThat(result.metric("clerk.waiting").doubt()).isEqualTo(Doubt.GROWTH);
      assertThat(result.metric("clerk.wait").doubt()).isEqualTo(Doubt.UNFINISHED);
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("no steady state"));
    }
    assertThat(
            Estimation.of(overloaded(Setup::finiteHorizon))
                .run()
                .metric("clerk.waiting")
                .doubtful())
        .isFalse();
  }

  @Test
  void aHeavyTailKeepsAPrecisionFromBeingReached() {
    Simulation pareto =
        model(
            setup -> {
              Tally size = setup.statistics().tally("size");
              LpKind kind = setup.kind("link", 1).onStart(lp -> lp.send(0, 0));
              kind.on(
                  (lp, event) -> {
                    size.observe(lp, StrictMath.exp(lp.random().exponential(1 / 1.2)));
                    lp.send(0, 1);
                  });
            });

    EstimationResult result =
        Estimation.of(pareto.end(2000))
            .metrics("size")
            .precision(0.3)
            .option("max-replications", 100)
            .run();

    assertThat(result.metric("size").doubt()).isEqualTo(Doubt.HEAVY_TAIL);
    assertThat(String.join(" ", result.warnings())).contains("heavy tail", "NOT reached");
  }
}
