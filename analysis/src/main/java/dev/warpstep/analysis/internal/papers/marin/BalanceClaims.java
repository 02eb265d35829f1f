package dev.warpstep.analysis.internal.papers.marin;

import static dev.warpstep.analysis.internal.papers.marin.Measure.ASYNC_EVENT_EFFICIENCY;
import static dev.warpstep.analysis.internal.papers.marin.Measure.EFFICIENCY_RATIO;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_EVENT_EFFICIENCY;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.supersteps.theory.Formulas;
import java.util.List;
import java.util.stream.Stream;

/** The paper's claims about event efficiency. */
record BalanceClaims(Measurements data) {
  List<Claim> all() {
    return Stream.of(
            formula("sync", "SYNC", new Formula(SYNC_EVENT_EFFICIENCY, Formulas::syncEfficiency)),
            formula(
                "async", "ASYNC", new Formula(ASYNC_EVENT_EFFICIENCY, Formulas::asyncEfficiency)),
            comparisons(),
            aggregation())
        .flatMap(List::stream)
        .toList();
  }

  private List<Claim> formula(String id, String engine, Formula formula) {
    List<ScenarioCounts> hold = data.largeHold();
    return List.of(
        new Claim(
            id + "-efficiency-peers",
            engine + "'s event efficiency changes with P as the formula for E_f does",
            formula.growthWithPeers(hold)),
        new Claim(
            id + "-efficiency-density",
            engine + "'s event efficiency changes with D as the formula for E_f does",
            formula.growthWithDensity(hold)),
        new Claim(
            id + "-efficiency",
            "The constant: "
                + engine
                + "'s event efficiency is the formula's (the largest P, each D)",
            formula.valueIn(ScenarioCounts.lastOfEach(hold, ScenarioCounts::density))));
  }

  private List<Claim> comparisons() {
    return List.of(
        new Claim(
            "dense-balance",
            "SYNC is better balanced at large D (the largest D, each P)",
            Evidence.trend(
                ScenarioCounts.lastOfEach(data.hold(), ScenarioCounts::peers),
                cell -> Truth.above(cell.estimate(EFFICIENCY_RATIO), 1))),
        new Claim(
            "sparse-balance",
            "ASYNC is better balanced at large P and small D (the largest P, D up to 8)",
            Evidence.trend(
                ScenarioCounts.lastOfEach(data.hold(), ScenarioCounts::density).stream()
                    .filter(cell -> cell.density() <= Scale.DENSITY)
                    .toList(),
                cell -> Truth.below(cell.estimate(EFFICIENCY_RATIO), 1))),
        new Claim(
            "balance-peers",
            "Figure 2b: R_E falls as P grows",
            Evidence.trend(
                ScenarioCounts.steps(data.network(), ScenarioCounts::lpsPerPeer),
                step -> step.falls(EFFICIENCY_RATIO))),
        new Claim(
            "balance-lps",
            "Figure 2b: R_E falls as the LPs per peer grow",
            Evidence.trend(
                ScenarioCounts.steps(data.network(), ScenarioCounts::peers),
                step -> step.falls(EFFICIENCY_RATIO))));
  }

  private List<Claim> aggregation() {
    List<MeanEstimate> split =
        ScenarioCounts.along(data.aggregation().split(), SYNC_EVENT_EFFICIENCY);
    List<ScenarioCounts> growing = data.aggregation().growing();
    ScenarioCounts largest = growing.get(growing.size() - 1);
    String where =
        " (" + Figures.count(largest.lpsPerPeer()) + " on each of " + largest.peers() + ")";
    return List.of(
        new Claim(
            "aggregation",
            "More LPs per peer improve ASYNC's event efficiency",
            Evidence.trend(
                ScenarioCounts.steps(data.network(), ScenarioCounts::peers),
                step -> step.rises(ASYNC_EVENT_EFFICIENCY))),
        new Claim(
            "sync-split",
            "SYNC's event efficiency does not depend on how its events are split into LPs",
            Evidence.value(
                split.subList(1, split.size()), each -> each.over(split.get(0)), each -> 1)),
        new Claim(
            "sync-aggregated",
            "SYNC's event efficiency approaches 1 with many LPs on each peer" + where,
            Evidence.value(largest.estimate(SYNC_EVENT_EFFICIENCY), 1)),
        new Claim(
            "async-aggregated",
            "ASYNC's event efficiency approaches 1 with many LPs on each peer" + where,
            Evidence.value(largest.estimate(ASYNC_EVENT_EFFICIENCY), 1)));
  }
}
