package dev.warpstep.models.internal.queueing.time;

import static org.apache.commons.math3.special.Gamma.logGamma;

import com.google.common.primitives.Doubles;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The distribution of a time, which is never negative. */
public sealed interface Distribution
    permits Distribution.Deterministic,
        Distribution.Exponential,
        Distribution.Uniform,
        Distribution.Gamma,
        Distribution.Hyperexponential,
        Distribution.Coxian,
        Distribution.Lognormal,
        Distribution.Weibull,
        Distribution.Pareto,
        Distribution.Empirical,
        Distribution.Normal,
        Distribution.Scaled,
        Distribution.Trace,
        LoadDependent,
        PhaseType,
        MarkovArrivals,
        Burst {
  /** Returns the mean, which may be infinite. */
  double mean();

  /** Returns a time that no draw is below. */
  default double least() {
    return 0;
  }

  /** Returns whether a time of exactly 0 has a chance. */
  default boolean canBeZero() {
    return mean() == 0;
  }

  /** Returns the times that have a chance of their own, and so can end together with others. */
  default DoubleStream fixedTimes() {
    return DoubleStream.empty();
  }

  /** Returns whether a time above 0 has a chance of its own. */
  default boolean canTie() {
    return fixedTimes().anyMatch(time -> time > 0);
  }

  /** Returns whether a time depends on those before it, or on its station's load. */
  default boolean hasMemory() {
    return this instanceof MarkovArrivals
        || this instanceof Burst
        || this instanceof Trace
        || this instanceof LoadDependent;
  }

  /** Refuses a time with a memory, where there is no station to keep it. */
  default void requireMemoryless(String what) {
    if (hasMemory()) {
      throw new SpecException(
          what + " cannot be a MAP, an MMPP2, a burst or a trace, or depend on the load");
    }
  }

  /** Returns the distribution of the same shape, with all times multiplied by a factor. */
  default Distribution scaled(double factor) {
    return this instanceof Exponential
        ? new Exponential(mean() * factor)
        : new Scaled(this, factor);
  }

  /** Returns the gamma distribution of a sum of exponential phases, given the sum's mean. */
  static Distribution erlang(int phases, double mean) {
    Checks.positive("the number of phases", phases);
    Checks.positive("the mean", mean);
    return new Gamma(phases, mean / phases);
  }

  /** Always the same time. */
  record Deterministic(double value) implements Distribution {
    /** No time at all. */
    public static final Distribution ZERO = new Deterministic(0);

    public Deterministic {
      Checks.notNegative("a time", value);
    }

    @Override
    public double mean() {
      return value;
    }

    @Override
    public double least() {
      return value;
    }

    @Override
    public DoubleStream fixedTimes() {
      return DoubleStream.of(value);
    }
  }

  /** The memoryless distribution. */
  record Exponential(double mean) implements Distribution {
    public Exponential {
      Checks.positive("the mean", mean);
    }
  }

  /** Any time between two bounds. */
  record Uniform(double min, double max) implements Distribution {
    public Uniform {
      Checks.notNegative("the minimum", min);
      Checks.notNegative("the maximum", max);
      Checks.require(max >= min, "the maximum", "at least the minimum", max);
    }

    @Override
    public double mean() {
      return min + (max - min) / 2;
    }

    @Override
    public double least() {
      return min;
    }

    @Override
    public DoubleStream fixedTimes() {
      return min == max ? DoubleStream.of(min) : DoubleStream.empty();
    }
  }

  /** Has the mean shape × scale. */
  record Gamma(double shape, double scale) implements Distribution {
    public Gamma {
      Checks.positive("the shape", shape);
      Checks.positive("the scale", scale);
    }

    @Override
    public double mean() {
      return shape * scale;
    }
  }

  /** One of several exponential times, each with its probability and its mean. */
  record Hyperexponential(List<Double> probabilities, List<Double> means) implements Distribution {
    public Hyperexponential {
      probabilities = List.copyOf(probabilities);
      means = List.copyOf(means);
      Checks.oneEach("phases", means, probabilities);
      Checks.sumToOne(probabilities);
      means.forEach(mean -> Checks.notNegative("a phase's mean", mean));
    }

    @Override
    public double mean() {
      return weighted(means, probabilities);
    }

    @Override
    public boolean canBeZero() {
      return means.contains(0.0);
    }
  }

  /**
   * Exponential phases in a row.
   *
   * @param continuations for each phase but the last, the probability of going on to the next
   */
  record Coxian(List<Double> means, List<Double> continuations) implements Distribution {
    public Coxian {
      means = List.copyOf(means);
      continuations = List.copyOf(continuations);
      if (continuations.size() != means.size() - 1) {
        throw new SpecException("a Coxian time needs one probability fewer than it has phases");
      }
      means.forEach(mean -> Checks.notNegative("a phase's mean", mean));
      continuations.forEach(Checks::probability);
    }

    @Override
    public double mean() {
      double rest = means.get(continuations.size());
      for (int phase = continuations.size() - 1; phase >= 0; phase--) {
        rest = means.get(phase) + continuations.get(phase) * rest;
      }
      return rest;
    }

    @Override
    public boolean canBeZero() {
      return means.get(0) == 0;
    }
  }

  /** A time whose logarithm is normal with mean mu and standard deviation sigma. */
  record Lognormal(double mu, double sigma) implements Distribution {
    public Lognormal {
      Checks.between("mu", mu, -100, 100);
      Checks.between("sigma", sigma, 0, 20);
    }

    /** Returns the distribution whose times have this mean and standard deviation. */
    public static Lognormal withMoments(double mean, double standardDeviation) {
      Checks.positive("the mean", mean);
      Checks.notNegative("the standard deviation", standardDeviation);
      double variance = StrictMath.log1p(StrictMath.pow(standardDeviation / mean, 2));
      return new Lognormal(StrictMath.log(mean) - variance / 2, StrictMath.sqrt(variance));
    }

    @Override
    public double mean() {
      return StrictMath.exp(mu + sigma * sigma / 2);
    }
  }

  /** A normal time, of which only the part above 0 is drawn. */
  record Normal(double mu, double sigma) implements Distribution {
    public Normal {
      Checks.positive("the standard deviation", sigma);
      Checks.between("the mean, in standard deviations,", mu / sigma, -5, 1e300);
    }

    @Override
    public double mean() {
      NormalDistribution standard = new NormalDistribution(null, 0, 1);
      return mu + sigma * standard.density(mu / sigma) / standard.cumulativeProbability(mu / sigma);
    }
  }

  /** Exceeds t with probability exp(-(t / scale)^shape). */
  record Weibull(double shape, double scale) implements Distribution {
    public Weibull {
      Checks.positive("the shape", shape);
      Checks.positive("the scale", scale);
    }

    @Override
    public double mean() {
      return scale * StrictMath.exp(logGamma(1 + 1 / shape));
    }
  }

  /** Is at least the scale, and exceeds t with probability (scale / t)^shape. */
  record Pareto(double shape, double scale) implements Distribution {
    public Pareto {
      Checks.positive("the shape", shape);
      Checks.positive("the scale", scale);
    }

    @Override
    public double mean() {
      return shape > 1 ? scale * shape / (shape - 1) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double least() {
      return scale;
    }
  }

  /** One of the listed times, each with its probability. */
  record Empirical(List<Double> values, List<Double> probabilities) implements Distribution {
    public Empirical {
      values = List.copyOf(values);
      probabilities = List.copyOf(probabilities);
      if (values.isEmpty()) {
        throw new SpecException("an empirical time needs at least one value");
      }
      Checks.oneEach("values", values, probabilities);
      Checks.sumToOne(probabilities);
      values.forEach(value -> Checks.notNegative("a time", value));
    }

    /** Makes the values equally likely. */
    public Empirical(List<Double> values) {
      this(values, Collections.nCopies(values.size(), 1.0 / values.size()));
    }

    @Override
    public double mean() {
      return weighted(values, probabilities);
    }

    @Override
    public double least() {
      return Collections.min(values);
    }

    @Override
    public boolean canBeZero() {
      return least() == 0;
    }

    @Override
    public DoubleStream fixedTimes() {
      return values.stream().mapToDouble(Double::doubleValue);
    }
  }

  /** Another's times, multiplied by a factor. */
  record Scaled(Distribution base, double factor) implements Distribution {
    public Scaled {
      base.requireMemoryless("a scaled time");
      Checks.positive("the factor on a time", factor);
    }

    @Override
    public double mean() {
      return base.mean() * factor;
    }

    @Override
    public double least() {
      return base.least() * factor;
    }

    @Override
    public boolean canBeZero() {
      return base.canBeZero();
    }

    @Override
    public DoubleStream fixedTimes() {
      return base.fixedTimes().map(time -> time * factor);
    }
  }

  /** Recorded times, which are replayed in order and then again. */
  record Trace(List<Double> values, double mean) implements Distribution {
    public Trace(double[] values) {
      this(
          Doubles.asList(values),
          Arrays.stream(values)
              .average()
              .orElseThrow(() -> new SpecException("a trace needs at least one time")));
      Checks.notNegative("a time", Doubles.min(values));
    }

    @Override
    public DoubleStream fixedTimes() {
      return values.stream().mapToDouble(Double::doubleValue);
    }
  }

  private static double weighted(List<Double> values, List<Double> probabilities) {
    return IntStream.range(0, values.size())
        .mapToDouble(i -> values.get(i) * probabilities.get(i))
        .sum();
  }
}
