package dev.warpstep.analysis.internal.papers.marin;

import com.google.common.math.DoubleMath;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The paper's claims about the protocols themselves, which only the engines can try. */
record EngineClaims(Measurements data) {
  List<Claim> all() {
    return Stream.concat(jobs().stream(), withoutWindow().stream()).toList();
  }

  private List<Claim> jobs() {
    WallTimes cheap = data.wallTimes().get(0);
    WallTimes dear = data.wallTimes().get(1);
    MeanEstimate syncSeconds = WallTimes.seconds(dear.sync());
    MeanEstimate asyncSeconds = WallTimes.seconds(dear.async());
    return List.of(
        new Claim(
            "figure-1a",
            "Figure 1a counts the cycles of Breathing Time Buckets (real jobs)",
            Evidence.law(
                data.engines(), job -> job.syncSupersteps() == job.counted().sync().supersteps())),
        new Claim(
            "sync-reductions",
            "SYNC needs one min-reduction for each event-processing superstep (real jobs)",
            Evidence.law(
                data.engines(),
                job -> job.sync().supersteps().minReduction() == job.syncSupersteps())),
        new Claim(
            "async-reductions",
            "ASYNC needs no superstep for min-reductions (real jobs)",
            Evidence.law(
                data.engines(), job -> job.async().supersteps().total() == job.asyncSupersteps())),
        new Claim(
            "wall-time",
            "Fewer supersteps mean less wall time where barriers are dear (real jobs on Hama's barrier)",
            Evidence.trend(List.of(dear), times -> Truth.below(asyncSeconds, syncSeconds))
                .noting("SYNC takes " + syncSeconds.over(asyncSeconds).text() + " times as long")
                .noting(
                    "the engines cross at a barrier of "
                        + cheap.crossing().times(1e6).text()
                        + " µs")),
        new Claim(
            "lemma-1",
            "Lemma 1: no run takes fewer supersteps than Figure 1b counts (real jobs)",
            Evidence.law(
                data.engines(),
                job -> Math.min(job.asyncSupersteps(), job.syncSupersteps()) >= job.optimum())));
  }

  private List<Claim> withoutWindow() {
    List<UnlimitedRuns> free =
        data.unlimitedRuns().stream().filter(each -> each.eventLimit() == 0).toList();
    UnlimitedRuns best =
        data.unlimitedRuns().stream()
            .filter(each -> each.eventLimit() > 0)
            .min(Comparator.comparingDouble(each -> each.worseCost().mean()))
            .orElseThrow();
    List<Double> overruns =
        free.stream()
            .flatMap(
                each ->
                    each.runs().stream()
                        .map(
                            run ->
                                run.supersteps()
                                    - run.optimum()
                                    - DoubleMath.log2(each.scenario().lps())))
            .toList();
    return List.of(
        new Claim(
            "lemma-3",
            "Lemma 3: with unlimited optimism Time Warp comes within log P supersteps of that count",
            Evidence.law(overruns, overrun -> overrun <= 0)
                .noting(
                    "it takes "
                        + Evidence.range(free.stream().map(UnlimitedRuns::excess).toList())
                        + " times the count")),
        new Claim(
            "unlimited-rollback",
            "Processing every available event leads to much rollback (more undone than committed)",
            Evidence.trend(free, each -> Truth.above(each.work(), 2))
                .noting(
                    Evidence.range(free.stream().map(UnlimitedRuns::work).toList())
                        + " processed for each committed")),
        new Claim(
            "limit-near-optimal",
            "Some limit on events gives nearly optimal supersteps with little rollback (the worse of both ratios, against 1)",
            Evidence.value(best.worseCost(), 1)
                .noting(
                    "a limit of %s takes %s times the supersteps and %s times the events"
                        .formatted(
                            best.eventLimit(),
                            Figures.rounded(best.excess().mean()),
                            Figures.rounded(best.work().mean())))));
  }
}
