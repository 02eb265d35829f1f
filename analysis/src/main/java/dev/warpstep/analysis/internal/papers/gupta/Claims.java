package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The paper's claims, each with the measurements that try it. */
record Claims(Samples data) {
  List<Claim> all() {
    List<Claim> claims = new ArrayList<>(agreement());
    claims.addAll(biases());
    for (Source source : List.of(Source.MODEL, Source.SIMULATION, Source.ENGINE)) {
      claims.addAll(trends(source));
    }
    return claims;
  }

  private List<Claim> agreement() {
    return List.of(
        agrees(
            "commit-efficiency", "(22) gives the commit efficiency", Performance::commitEfficiency),
        agrees("speedup", "(23) gives the speed-up", Performance::speedup),
        agrees(
            "rollback-probability",
            "(21) gives the rollback probability",
            Performance::rollbackProbability),
        agrees("rollback-length", "(17) gives the rollback length", Performance::rollbackLength));
  }

  private Claim agrees(String id, String statement, ToDoubleFunction<Performance> measure) {
    return new Claim(
        id,
        "Equation " + statement + " (simulation, density from 1)",
        Evidence.value(
                dense(Source.SIMULATION).all(),
                sample -> sample.estimate(measure),
                sample -> data.modelOf(sample).mean(measure))
            .noting("with our repair " + Evidence.range(overRepair(measure))));
  }

  private List<MeanEstimate> overRepair(ToDoubleFunction<Performance> measure) {
    return dense(Source.SIMULATION).all().stream()
        .map(
            sample ->
                sample
                    .estimate(measure)
                    .over(data.at(Source.REPAIRED, sample.load()).estimate(measure)))
        .toList();
  }

  private List<Claim> biases() {
    Samples simulated = data.from(Source.SIMULATION);
    return List.of(
        new Claim(
            "sparse",
            "The model's commit efficiency is too low at very low density (simulation, below 1)",
            Evidence.trend(
                simulated.where(load -> load.density() < 1).all(),
                sample -> Truth.below(efficiency(data.modelOf(sample)), efficiency(sample)))),
        new Claim(
            "dip",
            "Measured commit efficiency dips at low density (simulation)",
            Evidence.trend(List.copyOf(simulated.curves(Load::processors).values()), Claims::dips)),
        new Claim(
            "idle",
            "Equation (25) overstates idleness (simulation, density from 1)",
            Evidence.trend(
                dense(Source.SIMULATION).all(),
                sample ->
                    Truth.below(
                        sample.estimate(Performance::idleShare), sample.load().idleShare()))));
  }

  private List<Claim> trends(Source source) {
    String name = Labels.of(source);
    List<List<Sample>> overDensity =
        List.copyOf(
            dense(source).where(load -> load.density() >= 2).curves(Load::processors).values());
    List<List<Sample>> overProcessors = List.copyOf(dense(source).curves(Load::density).values());
    return List.of(
        new Claim(
            "figure-5-" + name,
            "Figure 5: commit efficiency rises with density (" + name + ", density from 2)",
            Evidence.trend(overDensity, curve -> rises(curve, Performance::commitEfficiency))),
        new Claim(
            "figure-7-" + name,
            "Figure 7: commit efficiency falls with more processors, then levels off ("
                + name
                + ")",
            Evidence.trend(overProcessors, Claims::levelsOff)),
        new Claim(
            "figure-8-" + name,
            "Figure 8: speed-up rises with more processors (" + name + ")",
            Evidence.trend(overProcessors, curve -> rises(curve, Performance::speedup))));
  }

  private Samples dense(Source source) {
    return data.from(source).where(load -> load.density() >= 1);
  }

  private static Truth rises(List<Sample> curve, ToDoubleFunction<Performance> measure) {
    return Truth.rising(curve.stream().map(sample -> sample.estimate(measure)).toList());
  }

  private static Truth dips(List<Sample> curve) {
    MeanEstimate least =
        curve.stream()
            .map(Claims::efficiency)
            .min(Comparator.comparingDouble(MeanEstimate::mean))
            .orElseThrow();
    return Truth.below(least, efficiency(curve.get(0)))
        .and(Truth.below(least, efficiency(curve.get(curve.size() - 1))));
  }

  /** The last doubling of processors changes less than half of what the first one takes away. */
  private static Truth levelsOff(List<Sample> curve) {
    MeanEstimate last = fallAfter(curve, curve.size() - 2);
    MeanEstimate limit = fallAfter(curve, 0).times(0.5);
    return Truth.below(last, limit).and(Truth.below(last.times(-1), limit));
  }

  private static MeanEstimate fallAfter(List<Sample> curve, int index) {
    return efficiency(curve.get(index)).minus(efficiency(curve.get(index + 1)));
  }

  private static MeanEstimate efficiency(Sample sample) {
    return sample.estimate(Performance::commitEfficiency);
  }
}
