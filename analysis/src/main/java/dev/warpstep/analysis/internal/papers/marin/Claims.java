package dev.warpstep.analysis.internal.papers.marin;

import static dev.warpstep.analysis.internal.papers.marin.Measure.ASYNC_SUPERSTEPS_PER_TIME;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SUPERSTEP_RATIO;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_EVENTS_PER_SUPERSTEP;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_SUPERSTEPS_PER_TIME;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.PowerLaw;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.theory.Delay;
import dev.warpstep.analysis.internal.supersteps.theory.Formulas;
import dev.warpstep.analysis.internal.supersteps.theory.Horizon;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The paper's claims, each with the measurements that try it. */
record Claims(Measurements data) {
  List<Claim> all() {
    return Stream.of(
            new EngineClaims(data).all(),
            counts(),
            sync(),
            async(),
            order(),
            new BalanceClaims(data).all(),
            figure2a())
        .flatMap(List::stream)
        .toList();
  }

  private List<Claim> counts() {
    List<MeanEstimate> unitRates =
        data.unit().stream()
            .flatMap(
                cell ->
                    Stream.of(SYNC_SUPERSTEPS_PER_TIME, ASYNC_SUPERSTEPS_PER_TIME)
                        .map(cell::estimate))
            .toList();
    List<MeanEstimate> limited = ScenarioCounts.along(data.limited(), SUPERSTEP_RATIO);
    MeanEstimate tightest = limited.get(0);
    MeanEstimate loosest = limited.get(limited.size() - 1);
    return List.of(
        new Claim(
            "lemma-2",
            "Lemma 2: ASYNC never takes more supersteps than SYNC",
            Evidence.law(
                runsOf(data.unlimited()),
                run -> run.async().supersteps() <= run.sync().supersteps())),
        new Claim(
            "causal-chain",
            "Both take the same supersteps when the horizon events form one causal chain",
            Evidence.law(
                runsOf(data.chain()), run -> run.async().supersteps() == run.sync().supersteps())),
        new Claim(
            "unit-delays",
            "With unit delays both take one superstep per unit of time",
            Evidence.value(unitRates, rate -> rate, rate -> 1)),
        new Claim(
            "event-limit",
            "A tight limit on the events per superstep takes ASYNC from ahead of SYNC to no better than it",
            Evidence.bound(
                    List.of(
                        Truth.above(loosest, 1).and(Truth.atMost(tightest, MeanEstimate.exact(1)))),
                    truth -> truth)
                .noting("R_S goes from " + loosest.text() + " to " + tightest.text())));
  }

  private List<Claim> sync() {
    Delay shifted = Delay.shiftedExponential(Workload.SHIFT, 1 - Workload.SHIFT);
    return List.of(
        new Claim(
            "horizon",
            "The exact E[B] is about 1.25 / sqrt(N) + 0.75 / N",
            Evidence.value(
                data.largeHold().stream()
                    .map(cell -> cell.scenario().pending())
                    .distinct()
                    .toList(),
                pending -> MeanEstimate.exact(Horizon.exponential(pending).horizon()),
                Formulas::horizon)),
        new Claim(
            "sync-supersteps",
            "SYNC takes 0.8 sqrt(N) supersteps per unit of time",
            new Formula(SYNC_SUPERSTEPS_PER_TIME, Formulas::syncSupersteps)
                .valueIn(data.largeHold())),
        new Claim(
            "sync-events",
            "A SYNC superstep holds about 1.25 sqrt(N) events",
            new Formula(
                    SYNC_EVENTS_PER_SUPERSTEP,
                    (peers, density) -> 1.25 * Math.sqrt((double) peers * density))
                .valueIn(data.largeHold())),
        new Claim(
            "sync-any-delay",
            "SYNC takes 1 / (E[B] - E[A]) for other delays too (0.1 + exponential)",
            Evidence.value(
                Measurements.onManyPeers(data.shifted()),
                cell -> cell.estimate(SYNC_SUPERSTEPS_PER_TIME),
                cell -> Horizon.of(shifted, cell.scenario().pending()).supersteps())));
  }

  private List<Claim> async() {
    List<ScenarioCounts> hold = data.largeHold();
    Formula supersteps = new Formula(ASYNC_SUPERSTEPS_PER_TIME, Formulas::asyncSupersteps);
    Formula likeSync =
        new Formula(
            ASYNC_SUPERSTEPS_PER_TIME,
            (peers, density) -> Horizon.exponential(density).supersteps());
    Formula logarithm = new Formula(ASYNC_SUPERSTEPS_PER_TIME, (peers, density) -> Math.log(peers));
    Formula ratio =
        new Formula(SUPERSTEP_RATIO, (peers, density) -> Math.sqrt(peers) / Formulas.logLog(peers));
    return List.of(
        new Claim(
            "async-density",
            "ASYNC's supersteps grow as sqrt(D)",
            supersteps.growthWithDensity(hold)),
        new Claim(
            "async-peers", "ASYNC's supersteps grow as ln ln P", supersteps.growthWithPeers(hold)),
        new Claim(
            "async-supersteps",
            "The constant: ASYNC takes ln ln P sqrt(D) supersteps per unit of time (the largest P, each D)",
            supersteps.valueIn(ScenarioCounts.lastOfEach(hold, ScenarioCounts::density))),
        new Claim(
            "async-like-sync-order",
            "With D, ASYNC's supersteps grow as those of SYNC with only D events",
            likeSync.growthWithDensity(hold)),
        new Claim(
            "async-like-sync",
            "The constant: they tend to those of SYNC with only D events (the largest D, each P)",
            likeSync.valueIn(ScenarioCounts.lastOfEach(hold, ScenarioCounts::peers))),
        new Claim(
            "async-log-bound",
            "ASYNC's supersteps grow with P no faster than ln P",
            Evidence.bound(
                ScenarioCounts.steps(hold, ScenarioCounts::density),
                step ->
                    Truth.atMost(logarithm.ratioIn(step.to()), logarithm.ratioIn(step.from())))),
        new Claim(
            "hold-ratio",
            "On the hold model SYNC's excess R_S grows as sqrt(P) / ln ln P",
            ratio.growthWithPeers(hold)));
  }

  private List<Claim> order() {
    return List.of(
        new Claim(
            "order-exponent",
            "The regression of T_p on P has the exponent 0.47738",
            Evidence.exponent(data.regression(fit -> fit.exponent().mean()), 0.47738)),
        new Claim(
            "order-coefficient",
            "The regression of T_p on P has the coefficient 0.01194",
            Evidence.value(data.regression(PowerLaw::coefficient), 0.01194)),
        new Claim(
            "order-bound",
            "Z_P is below ln ln P where D is at least 10 (P from 5)",
            Evidence.bound(
                Measurements.RANKS.stream().filter(rank -> rank >= 5).toList(),
                rank -> Truth.below(data.orderedValue(rank), Formulas.logLog(rank)))),
        new Claim(
            "order-advance",
            "T_p is a lower bound on ASYNC's time advance in a superstep",
            Evidence.bound(
                data.largeHold(),
                cell ->
                    Truth.atMost(
                        data.timeAdvance(Experiments.ORDERED_VALUES / cell.density()),
                        MeanEstimate.exact(1).over(cell.estimate(ASYNC_SUPERSTEPS_PER_TIME))))));
  }

  private List<Claim> figure2a() {
    List<ScenarioCounts> fromFour =
        data.network().stream().filter(cell -> cell.peers() >= 4).toList();
    List<ScenarioCounts> many = Measurements.onManyPeers(data.network());
    return List.of(
        new Claim(
            "async-ahead",
            "Figure 2a: ASYNC takes fewer supersteps than SYNC at every size",
            Evidence.bound(data.network(), cell -> Truth.above(cell.estimate(SUPERSTEP_RATIO), 1))),
        new Claim(
            "lead-grows",
            "Figure 2a: R_S rises with every step in P",
            Evidence.trend(
                ScenarioCounts.steps(data.network(), ScenarioCounts::lpsPerPeer),
                step -> step.rises(SUPERSTEP_RATIO))),
        new Claim(
            "least-ratio",
            "Figure 2a: the least R_S is 1.9 (P from 4)",
            Evidence.value(
                Collections.min(
                    ScenarioCounts.along(fromFour, SUPERSTEP_RATIO),
                    Comparator.comparingDouble(MeanEstimate::mean)),
                1.9)),
        new Claim(
            "ratio-peers",
            "Figure 2a: R_S grows as sqrt(P)",
            squareRoot(
                ScenarioCounts.curves(many, ScenarioCounts::lpsPerPeer).values(),
                ScenarioCounts::peers)),
        new Claim(
            "ratio-lps",
            "Figure 2a: R_S grows as sqrt(LPs per peer)",
            squareRoot(
                ScenarioCounts.curves(many, ScenarioCounts::peers).values(),
                ScenarioCounts::lpsPerPeer)));
  }

  private static Evidence squareRoot(
      Collection<List<ScenarioCounts>> curves, ToDoubleFunction<ScenarioCounts> size) {
    return Evidence.growth(
        curves,
        size,
        cell -> cell.estimate(SUPERSTEP_RATIO).times(1 / Math.sqrt(size.applyAsDouble(cell))));
  }

  private static List<Counts> runsOf(List<ScenarioCounts> cells) {
    return cells.stream().flatMap(cell -> cell.replications().stream()).toList();
  }
}
