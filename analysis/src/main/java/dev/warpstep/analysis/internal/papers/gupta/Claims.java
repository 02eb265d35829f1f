package dev.warpstep.analysis.internal.papers.gupta;

import com.google.common.collect.Comparators;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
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
    for (Source source : Source.values()) {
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
            sample -> sample.mean(measure),
            sample -> data.modelOf(sample).mean(measure)));
  }

  private List<Claim> biases() {
    Samples simulated = data.from(Source.SIMULATION);
    return List.of(
        new Claim(
            "sparse",
            "The model's commit efficiency is too low at very low density (simulation, below 1)",
            Evidence.trend(
                simulated.where(load -> load.density() < 1).all(),
                sample -> efficiency(data.modelOf(sample)) < efficiency(sample))),
        new Claim(
            "dip",
            "Measured commit efficiency dips at low density (simulation)",
            Evidence.trend(List.copyOf(simulated.curves(Load::processors).values()), Claims::dips)),
        new Claim(
            "idle",
            "Equation (25) overstates idleness (simulation, density from 1)",
            Evidence.trend(
                dense(Source.SIMULATION).all(),
                sample -> sample.mean(Performance::idleShare) < sample.load().idleShare())));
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

  private static boolean rises(List<Sample> curve, ToDoubleFunction<Performance> measure) {
    return Comparators.isInStrictOrder(
        curve, Comparator.comparingDouble(sample -> sample.mean(measure)));
  }

  private static boolean dips(List<Sample> curve) {
    double least = curve.stream().mapToDouble(Claims::efficiency).min().orElseThrow();
    return least < efficiency(curve.get(0)) && least < efficiency(curve.get(curve.size() - 1));
  }

  /** The last doubling of processors changes less than half of what the first one takes away. */
  private static boolean levelsOff(List<Sample> curve) {
    return Math.abs(fallAfter(curve, curve.size() - 2)) < fallAfter(curve, 0) / 2;
  }

  private static double fallAfter(List<Sample> curve, int index) {
    return efficiency(curve.get(index)) - efficiency(curve.get(index + 1));
  }

  private static double efficiency(Sample sample) {
    return sample.mean(Performance::commitEfficiency);
  }
}
