package dev.warpstep.internal.model.declaration;

import dev.warpstep.Doubt;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.model.Measure;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The metrics that a model has worked out from its statistics. */
public final class Measures {
  private final Map<String, Formula> formulas = new LinkedHashMap<>();
  private final Consumer<String> requireOpen;
  private double precision = Double.POSITIVE_INFINITY;

  Measures(Consumer<String> requireOpen) {
    this.requireOpen = requireOpen;
  }

  Measure declare(String name) {
    Formula formula = new Formula(name);
    formulas.put(name, formula);
    return formula;
  }

  void requireFitting(Set<String> statistics) {
    for (String name : formulas.keySet()) {
      if (statistics.contains(name)) {
        throw Declarations.refusal("declares '" + name + "' as a statistic and as a measure");
      }
      for (String part : statisticsOf(List.of(name))) {
        if (!statistics.contains(part)) {
          throw Declarations.refusal(
              "works out '" + name + "' from '" + part + "', which is no statistic");
        }
      }
    }
  }

  public List<String> names() {
    return List.copyOf(formulas.keySet());
  }

  /** Returns the strictest precision that a measure asks for. */
  public double precision() {
    if (Double.isInfinite(precision)) {
      throw new InvalidInputException(
          "The model asks for no precision of its own; give one, such as 1%.");
    }
    return precision;
  }

  /** Replaces each measure among some metrics by the statistics that it is made of. */
  public List<String> statisticsOf(List<String> metrics) {
    return metrics.stream()
        .flatMap(
            name ->
                Optional.ofNullable(formulas.get(name))
                    .map(Formula::parts)
                    .orElseGet(() -> Stream.of(name)))
        .distinct()
        .toList();
  }

  /**
   * Returns those of some metrics that a precision can be asked of, given their statistics. A
   * measure that is constant, such as a drop rate of 0, would hold up the others for ever.
   */
  public Stream<Metric> watched(List<String> names, Function<String, Metric> statistics) {
    List<Metric> all = new ArrayList<>();
    List<Metric> varying = new ArrayList<>();
    for (String name : names) {
      Formula formula = formulas.get(name);
      Metric metric = formula == null ? statistics.apply(name) : formula.valueOf(statistics);
      all.add(metric);
      if (formula == null || (metric.mean() != 0 && metric.halfWidth() > 0)) {
        varying.add(metric);
      }
    }
    return (varying.isEmpty() ? all : varying).stream();
  }

  /** Puts the measures before some metrics, but for those that lack a part among them. */
  public Map<String, Metric> before(Map<String, Metric> metrics) {
    return before(
        metrics, formula -> formula.valueOf(name -> Objects.requireNonNull(metrics.get(name))));
  }

  /** Does likewise for the metrics' values in each replication. */
  public Map<String, List<Double>> beforeReplications(Map<String, List<Double>> values) {
    return before(values, formula -> inEach(values, formula::meanOf));
  }

  /**
   * Does likewise for values whose plain mean over the replications is the metric. A ratio is made
   * linear, so that the same holds for it.
   */
  public Map<String, List<Double>> beforeContributions(
      Map<String, List<Double>> values, Map<String, Metric> metrics) {
    ToDoubleFunction<String> means = name -> Objects.requireNonNull(metrics.get(name)).mean();
    return before(values, formula -> inEach(values, own -> formula.linearAround(means, own)));
  }

  private static List<Double> inEach(
      Map<String, List<Double>> values, ToDoubleFunction<ToDoubleFunction<String>> formula) {
    int count = values.values().stream().findAny().map(List::size).orElse(0);
    return IntStream.range(0, count)
        .mapToObj(
            index ->
                formula.applyAsDouble(name -> Objects.requireNonNull(values.get(name)).get(index)))
        .toList();
  }

  private <T> Map<String, T> before(Map<String, T> others, Function<Formula, T> value) {
    if (formulas.isEmpty() || others.isEmpty()) {
      return others;
    }
    Map<String, T> all = new LinkedHashMap<>();
    formulas.values().stream()
        .filter(formula -> formula.parts().allMatch(others::containsKey))
        .forEach(formula -> all.put(formula.name, value.apply(formula)));
    all.putAll(others);
    return all;
  }

  private static Metric plain(double mean) {
    return new Metric(mean, Double.NaN, Map.of());
  }

  private final class Formula implements Measure {
    private final String name;
    private final Map<String, Double> terms = new LinkedHashMap<>();
    private final Map<String, Double> divisors = new LinkedHashMap<>();

    Formula(String name) {
      this.name = name;
    }

    @Override
    public Measure plus(String metric, double factor) {
      requireOpen.accept(name);
      terms.merge(metric, factor, Double::sum);
      return this;
    }

    @Override
    public Measure per(String metric) {
      requireOpen.accept(name);
      divisors.merge(metric, 1.0, Double::sum);
      return this;
    }

    @Override
    public Measure precision(double share) {
      requireOpen.accept(name);
      if (!(share > 0 && share < 1)) {
        throw Declarations.refusal(
            "asks for the precision "
                + share
                + " of '"
                + name
                + "', which is no share between 0 and 1");
      }
      precision = Math.min(precision, share);
      return this;
    }

    Stream<String> parts() {
      return Stream.concat(terms.keySet().stream(), divisors.keySet().stream());
    }

    double meanOf(ToDoubleFunction<String> means) {
      double divisor = divisorOf(means);
      return divisor == 0 ? Double.NaN : dividendOf(means) / divisor;
    }

    double linearAround(ToDoubleFunction<String> means, ToDoubleFunction<String> own) {
      double mean = meanOf(means);
      return mean + (dividendOf(own) - mean * divisorOf(own)) / divisorOf(means);
    }

    private double dividendOf(ToDoubleFunction<String> means) {
      return sum(terms, means, DoubleUnaryOperator.identity());
    }

    private double divisorOf(ToDoubleFunction<String> means) {
      return divisors.isEmpty() ? 1 : sum(divisors, means, DoubleUnaryOperator.identity());
    }

    Metric valueOf(Function<String, Metric> statistics) {
      if (terms.isEmpty()) {
        return plain(0);
      } else if (divisors.isEmpty() && terms.size() == 1 && terms.containsValue(1.0)) {
        return statistics.apply(terms.keySet().iterator().next());
      }
      ToDoubleFunction<String> means = part -> statistics.apply(part).mean();
      // A part with no interval never varied.
      ToDoubleFunction<String> errors =
          part ->
              Double.isNaN(statistics.apply(part).halfWidth())
                  ? 0
                  : statistics.apply(part).halfWidth();
      double mean = meanOf(means);
      double halfWidth =
          (sum(terms, errors, Math::abs) + Math.abs(mean) * sum(divisors, errors, Math::abs))
              / Math.abs(divisorOf(means));
      return new Metric(
          mean,
          halfWidth > 0 ? halfWidth : Double.NaN,
          parts()
              .map(statistics)
              .filter(Metric::doubtful)
              .map(Metric::doubt)
              .findFirst()
              .orElse(Doubt.NONE),
          parts().map(statistics).allMatch(Metric::constant),
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Map.of(),
          Map.of(),
          Map.of());
    }

    private static double sum(
        Map<String, Double> factors,
        ToDoubleFunction<String> values,
        DoubleUnaryOperator ofFactor) {
      return factors.entrySet().stream()
          .mapToDouble(
              term -> ofFactor.applyAsDouble(term.getValue()) * values.applyAsDouble(term.getKey()))
          .reduce(0, Double::sum);
    }
  }
}
