package dev.warpstep.models.internal.queueing.jmt;

import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.spec.PerClass;
import dev.warpstep.models.internal.queueing.time.Burst;
import dev.warpstep.models.internal.queueing.time.Distribution;
import dev.warpstep.models.internal.queueing.time.Formula;
import dev.warpstep.models.internal.queueing.time.LoadDependent;
import dev.warpstep.models.internal.queueing.time.MarkovArrivals;
import dev.warpstep.models.internal.queueing.time.PhaseType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** Reads service and interarrival times. JMT gives rates where we keep means. */
final class Times {
  private Times() {}

  static PerClass<Distribution> service(Parameter strategies) {
    return PerClass.of(strategies.perClass((jobClass, strategy) -> time(strategy)));
  }

  /** A source makes no jobs of a closed class, whatever its entry says. */
  static PerClass<Distribution> interarrival(Section section) {
    return PerClass.of(
        strategies(section)
            .perClass(
                (jobClass, strategy) -> jobClass.isClosed() ? Optional.empty() : time(strategy)));
  }

  static Parameter strategies(Section section) {
    return section.takeRequired("ServiceStrategy", "ServerStrategy");
  }

  static Optional<Distribution> time(Parameter strategy) {
    return switch (strategy.type()) {
      case "DisabledServiceTimeStrategy" -> Optional.empty();
      case "ZeroServiceTimeStrategy" -> Optional.of(Distribution.Deterministic.ZERO);
      case "ServiceTimeStrategy" ->
          strategy.isNull() ? Optional.empty() : Optional.of(distribution(strategy.arguments(2)));
      case "LoadDependentStrategy" ->
          Optional.of(new LoadDependent(strategy.ranges(Times::atLoads)));
      default -> throw strategy.unsupportedType("service strategy");
    };
  }

  /** The least load, the distribution and, if it is to be scaled, a formula for its mean. */
  private static LoadDependent.Range atLoads(Parameter range) {
    List<Parameter> values = range.arguments(range.items().size() == 3 ? 3 : 4);
    Distribution time = distribution(values.subList(1, 3));
    return new LoadDependent.Range(
        time,
        values.stream()
            .skip(3)
            .filter(mean -> !mean.isNull())
            .findAny()
            .map(mean -> new Formula(mean.text())));
  }

  static Distribution distribution(List<Parameter> familyAndValues) {
    Parameter values = familyAndValues.get(1);
    return values.checked(() -> distribution(familyAndValues.get(0), values));
  }

  private static Distribution distribution(Parameter family, Parameter values) {
    return switch (family.type()) {
      case "Exponential" -> exponential(mean(values.arguments(1).get(0)));
      case "DeterministicDistr", "ConstantDistr" ->
          new Distribution.Deterministic(values.arguments(1).get(0).number());
      case "Uniform" -> ofPair(values, Distribution.Uniform::new);
      case "GammaDistr" -> ofPair(values, Distribution.Gamma::new);
      case "Lognormal" -> ofPair(values, Distribution.Lognormal::new);
      case "Pareto" -> ofPair(values, Distribution.Pareto::new);
      case "Weibull" -> ofPair(values, (scale, shape) -> new Distribution.Weibull(shape, scale));
      case "Erlang" -> erlang(values.arguments(2));
      case "HyperExp" -> hyperexponential(values.arguments(3));
      case "CoxianDistr" -> coxian(values.arguments(3));
      case "Normal" -> ofPair(values, Distribution.Normal::new);
      default -> ofPhases(family, values);
    };
  }

  private static Distribution ofPhases(Parameter family, Parameter values) {
    return switch (family.type()) {
      case "PhaseTypeDistr" ->
          new PhaseType(
              numbers(values.arguments(2).get(0).arguments(1).get(0).items()),
              rows(values.arguments(2).get(1)));
      case "MAPDistr" ->
          new MarkovArrivals(rows(values.arguments(2).get(0)), rows(values.arguments(2).get(1)));
      case "MMPP2Distr" ->
          MarkovArrivals.modulatedPoisson(
              numbers(values.arguments(4).subList(0, 2)),
              numbers(values.arguments(4).subList(2, 4)));
      case "Replayer" -> values.node().outline().trace(values.arguments(1).get(0).text());
      case "Burst" -> burst(family, values);
      default -> throw family.unsupportedType("distribution");
    };
  }

  /**
   * The family holds the probability, both lengths and, but in early files, whether they alternate.
   */
  private static Distribution burst(Parameter family, Parameter gaps) {
    List<Parameter> spells = family.arguments(family.items().size() == 3 ? 3 : 4);
    boolean alternate = spells.size() == 4 && spells.get(3).isTrue();
    return new Burst(
        alternate ? OptionalDouble.empty() : OptionalDouble.of(spells.get(0).number()),
        contained(spells.subList(1, 3)),
        contained(gaps.arguments(2)));
  }

  private static List<Distribution> contained(List<Parameter> containers) {
    return containers.stream().map(container -> distribution(container.arguments(2))).toList();
  }

  private static List<List<Double>> rows(Parameter matrix) {
    return matrix.items().stream().map(row -> numbers(row.items())).toList();
  }

  private static List<Double> numbers(List<Parameter> entries) {
    return entries.stream().map(Parameter::number).toList();
  }

  private static Distribution ofPair(
      Parameter values, BiFunction<Double, Double, Distribution> family) {
    List<Parameter> pair = values.arguments(2);
    return family.apply(pair.get(0).number(), pair.get(1).number());
  }

  private static Distribution exponential(double mean) {
    return mean == 0 ? Distribution.Deterministic.ZERO : new Distribution.Exponential(mean);
  }

  /** The rate of one phase, then the number of phases. */
  private static Distribution erlang(List<Parameter> values) {
    int phases = values.get(1).whole();
    double phase = mean(values.get(0));
    return phase == 0
        ? Distribution.Deterministic.ZERO
        : Distribution.erlang(phases, phases * phase);
  }

  /** The probability of the first rate, then both rates. */
  private static Distribution hyperexponential(List<Parameter> values) {
    double first = values.get(0).number();
    return new Distribution.Hyperexponential(
        List.of(first, 1 - first), List.of(mean(values.get(1)), mean(values.get(2))));
  }

  /** Both rates, then the probability of leaving after the first phase. */
  private static Distribution coxian(List<Parameter> values) {
    return new Distribution.Coxian(
        List.of(mean(values.get(0)), mean(values.get(1))), List.of(1 - values.get(2).number()));
  }

  /** An infinite rate is how some tools write a time of 0. */
  private static double mean(Parameter rate) {
    if (rate.text().matches("(?i)\\+?inf(inity)?")) {
      return 0;
    } else if (rate.number() <= 0) {
      throw rate.fault("needs a rate above 0, not " + Text.quote(rate.text()));
    }
    return 1 / rate.number();
  }
}
