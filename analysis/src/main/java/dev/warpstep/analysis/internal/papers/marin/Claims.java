package dev.warpstep.analysis.internal.papers.marin;

import static dev.warpstep.analysis.internal.papers.marin.Measure.ASYNC_EVENT_EFFICIENCY;
import static dev.warpstep.analysis.internal.papers.marin.Measure.ASYNC_SUPERSTEPS_PER_TIME;
import static dev.warpstep.analysis.internal.papers.marin.Measure.EFFICIENCY_RATIO;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SUPERSTEP_RATIO;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_EVENT_EFFICIENCY;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_SUPERSTEPS_PER_TIME;

import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Verdict;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.supersteps.counting.Counts;
import dev.warpstep.analysis.internal.supersteps.theory.Delay;
import dev.warpstep.analysis.internal.supersteps.theory.Formulas;
import dev.warpstep.analysis.internal.supersteps.theory.Horizon;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's claims, each with the measurements that try it. */
record Claims(Measurements data) {
  private static final double SQUARE_ROOT = 0.5;
  private static final double TOLERATED_EXCESS = 1.1;

  List<Claim> all() {
    return Stream.of(lemmas(), sync(), async(), efficiency(), figure2())
        .flatMap(List::stream)
        .toList();
  }

  private List<Claim> lemmas() {
    List<Counts> runs =
        data.unlimited().stream().flatMap(cell -> cell.replications().stream()).toList();
    return List.of(
        new Claim(
            "figure-1a",
            "Figure 1a counts the cycles of Breathing Time Buckets (real jobs)",
            Evidence.law(
                data.engines(), job -> job.syncSupersteps() == job.counted().sync().supersteps())),
        new Claim(
            "lemma-1",
            "Lemma 1: no run takes fewer supersteps than Figure 1b counts (real jobs)",
            Evidence.law(
                data.engines(),
                job -> Math.min(job.asyncSupersteps(), job.syncSupersteps()) >= job.optimum())),
        new Claim(
            "lemma-2",
            "Lemma 2: ASYNC never takes more supersteps than SYNC",
            Evidence.law(runs, run -> run.async().supersteps() <= run.sync().supersteps())),
        new Claim(
            "lemma-3",
            "Lemma 3: Time Warp comes within log P supersteps of that count (real jobs, finite window)",
            nearOptimum()),
        new Claim(
            "unit-delays",
            "With unit delays both take one superstep per unit of time",
            Evidence.value(
                data.unit().stream()
                    .flatMap(
                        cell ->
                            Stream.of(SYNC_SUPERSTEPS_PER_TIME, ASYNC_SUPERSTEPS_PER_TIME)
                                .map(cell::mean))
                    .toList(),
                rate -> rate,
                rate -> 1)));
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
                pending -> Horizon.exponential(pending).horizon(),
                Formulas::horizon)),
        new Claim(
            "sync-supersteps",
            "SYNC takes 0.8 sqrt(N) supersteps per unit of time",
            formula(SYNC_SUPERSTEPS_PER_TIME, Formulas::syncSupersteps)),
        new Claim(
            "sync-any-delay",
            "SYNC takes 1 / (E[B] - E[A]) for other delays too (0.1 + exponential)",
            Evidence.value(
                Measurements.onManyPeers(data.shifted()),
                cell -> cell.mean(SYNC_SUPERSTEPS_PER_TIME),
                cell -> Horizon.of(shifted, cell.scenario().pending()).supersteps())));
  }

  private List<Claim> async() {
    return List.of(
        new Claim(
            "async-supersteps",
            "ASYNC takes ln ln P sqrt(D) supersteps per unit of time",
            formula(ASYNC_SUPERSTEPS_PER_TIME, Formulas::asyncSupersteps)),
        new Claim(
            "async-density",
            "ASYNC's supersteps grow as sqrt(D)",
            squareRoot(Growth.ASYNC_WITH_DENSITY)),
        new Claim(
            "hold-ratio",
            "On the hold model SYNC's excess R_S grows as sqrt(P) / ln ln P",
            squareRoot(Growth.HOLD_RATIO_WITH_PEERS)),
        new Claim(
            "order-exponent",
            "The regression of T_p on P has the exponent 0.47738",
            Evidence.exponent(List.of(data.timeAdvance()), 0.47738)),
        new Claim(
            "order-coefficient",
            "The regression of T_p on P has the coefficient 0.01194",
            Evidence.value(data.timeAdvance().coefficient(), 0.01194)),
        new Claim(
            "order-bound",
            "Z_P is below ln ln P where D is at least 10 (P from 5)",
            Evidence.law(
                Measurements.RANKS.stream().filter(rank -> rank >= 5).toList(),
                rank -> data.order().value(rank) < Formulas.logLog(rank))),
        new Claim(
            "event-limit",
            "Limiting the events per superstep moves ASYNC towards SYNC",
            degeneration()));
  }

  private List<Claim> efficiency() {
    return List.of(
        new Claim(
            "sync-efficiency",
            "SYNC's event efficiency follows the formula for E_f",
            formula(SYNC_EVENT_EFFICIENCY, Formulas::syncEfficiency)),
        new Claim(
            "async-efficiency",
            "ASYNC's event efficiency follows the formula for E_f",
            formula(ASYNC_EVENT_EFFICIENCY, Formulas::asyncEfficiency)),
        new Claim(
            "dense-balance",
            "SYNC is better balanced at large D (the largest D, each P)",
            Evidence.trend(
                lastOfEach(data.hold(), ScenarioCounts::peers),
                cell -> cell.mean(EFFICIENCY_RATIO) > 1)),
        new Claim(
            "sparse-balance",
            "ASYNC is better balanced at large P and small D (the largest P, D up to 8)",
            Evidence.trend(
                lastOfEach(data.hold(), ScenarioCounts::density).stream()
                    .filter(cell -> cell.density() <= Scale.DENSITY)
                    .toList(),
                cell -> cell.mean(EFFICIENCY_RATIO) < 1)),
        new Claim(
            "aggregation",
            "More LPs per peer improve ASYNC's event efficiency",
            Evidence.trend(
                steps(ScenarioCounts::peers, ASYNC_EVENT_EFFICIENCY), change -> change > 0)));
  }

  private List<Claim> figure2() {
    double least =
        data.network().stream()
            .filter(cell -> cell.peers() >= 4)
            .mapToDouble(cell -> cell.mean(SUPERSTEP_RATIO))
            .min()
            .orElse(Double.NaN);
    return List.of(
        new Claim(
            "least-ratio",
            "Figure 2a: the least R_S is 1.9 (P from 4)",
            Evidence.value(least, 1.9)),
        new Claim(
            "ratio-peers", "Figure 2a: R_S grows as sqrt(P)", squareRoot(Growth.RATIO_WITH_PEERS)),
        new Claim(
            "ratio-lps",
            "Figure 2a: R_S grows as sqrt(LPs per peer)",
            squareRoot(Growth.RATIO_WITH_LPS)),
        new Claim(
            "balance-peers",
            "Figure 2b: R_E falls as P grows",
            Evidence.trend(
                steps(ScenarioCounts::lpsPerPeer, EFFICIENCY_RATIO), change -> change < 0)),
        new Claim(
            "balance-lps",
            "Figure 2b: R_E falls as the LPs per peer grow",
            Evidence.trend(steps(ScenarioCounts::peers, EFFICIENCY_RATIO), change -> change < 0)));
  }

  private Evidence formula(Measure measure, ToDoubleBiFunction<Integer, Integer> formula) {
    return Evidence.value(
        data.largeHold(),
        cell -> cell.mean(measure),
        cell -> formula.applyAsDouble(cell.peers(), cell.density()));
  }

  private Evidence squareRoot(Growth growth) {
    return Evidence.exponent(List.copyOf(growth.fits(data).values()), SQUARE_ROOT);
  }

  private Evidence nearOptimum() {
    Evidence strict =
        Evidence.law(
            data.engines(),
            job -> job.asyncSupersteps() <= job.optimum() + Math.log(job.peers()) / Math.log(2));
    double worst =
        data.engines().stream()
            .mapToDouble(job -> (double) job.asyncSupersteps() / job.optimum())
            .max()
            .orElse(Double.NaN);
    return new Evidence(
        strict.measured() + "; at most " + Figures.percent(worst - 1) + " more",
        "Lemma 3 assumes no window, so it is approximate if every job is within 10% of the count.",
        Verdict.of(strict.verdict() == Verdict.CONFIRMED, worst <= TOLERATED_EXCESS));
  }

  private Evidence degeneration() {
    List<ScenarioCounts> cells = data.limited();
    boolean steady = changes(cells, SUPERSTEP_RATIO).allMatch(change -> change >= 0);
    double tightest = cells.get(0).mean(SUPERSTEP_RATIO);
    double loosest = cells.get(cells.size() - 1).mean(SUPERSTEP_RATIO);
    boolean approaches = steady && tightest < loosest;
    return new Evidence(
        "R_S goes from " + Figures.rounded(loosest) + " to " + Figures.rounded(tightest),
        "The effect of limits is approximate if R_S falls with the limit and never rises, and confirmed if it also reaches 1.",
        Verdict.of(approaches && tightest <= 1, approaches));
  }

  /** Returns the measure's changes between neighbours on the closed network's curves. */
  private List<Double> steps(Function<ScenarioCounts, Integer> fixed, Measure measure) {
    return ScenarioCounts.curves(data.network(), fixed).values().stream()
        .flatMap(curve -> changes(curve, measure))
        .toList();
  }

  private static Stream<Double> changes(List<ScenarioCounts> curve, Measure measure) {
    return IntStream.range(1, curve.size())
        .mapToObj(i -> curve.get(i).mean(measure) - curve.get(i - 1).mean(measure));
  }

  private static List<ScenarioCounts> lastOfEach(
      List<ScenarioCounts> cells, Function<ScenarioCounts, Integer> fixed) {
    return ScenarioCounts.curves(cells, fixed).values().stream()
        .map(curve -> curve.get(curve.size() - 1))
        .toList();
  }
}
