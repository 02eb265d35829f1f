package dev.warpstep.models.internal.queueing.routing;

import dev.warpstep.model.RandomStream;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.PhaseType;
import java.util.List;

/** Draws times from a distribution that has no memory. */
public interface Sampler {
  double draw(RandomStream random);

  static Sampler of(Distribution distribution) {
    if (distribution instanceof Distribution.Exponential exponential) {
      double mean = exponential.mean();
      return random -> random.exponential(mean);
    } else if (distribution instanceof Distribution.Deterministic constant) {
      double value = constant.value();
      return random -> value;
    } else if (distribution instanceof Distribution.Uniform range) {
      return random -> range.min() + (range.max() - range.min()) * random.nextDouble();
    } else if (distribution instanceof Distribution.Gamma gamma) {
      return random -> random.gamma(gamma.shape(), gamma.scale());
    } else if (distribution instanceof Distribution.Lognormal lognormal) {
      return random -> StrictMath.exp(lognormal.mu() + lognormal.sigma() * random.normal(0, 1));
    } else if (distribution instanceof Distribution.Weibull weibull) {
      return random -> weibull.scale() * StrictMath.pow(random.exponential(1), 1 / weibull.shape());
    } else if (distribution instanceof Distribution.Pareto pareto) {
      return random -> pareto.scale() * StrictMath.exp(random.exponential(1) / pareto.shape());
    } else if (distribution instanceof Distribution.Normal normal) {
      return random ->
          random.truncatedNormal(normal.mu(), normal.sigma(), 0, Double.POSITIVE_INFINITY);
    }
    return ofParts(distribution);
  }

  private static Sampler ofParts(Distribution distribution) {
    if (distribution instanceof Distribution.Scaled scaled) {
      Sampler base = of(scaled.base());
      return random -> scaled.factor() * base.draw(random);
    } else if (distribution instanceof PhaseType phases) {
      return new PhaseChain(phases)::drawAfresh;
    } else if (distribution instanceof Distribution.Hyperexponential mixture) {
      Choice phase = Choice.of(mixture.probabilities());
      return random -> random.exponential(mixture.means().get(phase.pick(random)));
    } else if (distribution instanceof Distribution.Empirical empirical) {
      Choice value = Choice.of(empirical.probabilities());
      return random -> empirical.values().get(value.pick(random));
    }
    Distribution.Coxian coxian = (Distribution.Coxian) distribution;
    return random -> drawCoxian(coxian, random);
  }

  private static double drawCoxian(Distribution.Coxian coxian, RandomStream random) {
    double time = random.exponential(coxian.means().get(0));
    List<Double> continuations = coxian.continuations();
    for (int phase = 0;
        phase < continuations.size() && random.chance(continuations.get(phase));
        phase++) {
      time += random.exponential(coxian.means().get(phase + 1));
    }
    return time;
  }
}
