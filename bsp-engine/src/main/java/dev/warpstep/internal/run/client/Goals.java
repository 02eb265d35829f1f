package dev.warpstep.internal.run.client;

import com.google.common.collect.Maps;
import dev.warpstep.Horizon;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Precision;
import dev.warpstep.Sampling;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.kernel.inference.Narrowness;
import dev.warpstep.internal.model.access.StatisticKind;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.Statistic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * What a user asks of a run's metrics.
 *
 * @param metrics those that the precision goes by
 * @param precision the widest half-width allowed, as a share of its mean
 * @param maxEnd the end time at which that is given up
 */
record Goals(
    List<String> metrics,
    OptionalDouble precision,
    OptionalDouble maxEnd,
    Optional<Sampling> sampling) {
  static final Goals NONE =
      new Goals(List.of(), OptionalDouble.empty(), OptionalDouble.empty(), Optional.empty());

  private static final double USUAL_MOST_GROWTH = 1000;

  Goals withMetrics(String... names) {
    return new Goals(Stream.of(names).distinct().toList(), precision, maxEnd, sampling);
  }

  Goals withPrecision(double share) {
    return new Goals(metrics, OptionalDouble.of(Narrowness.requireShare(share)), maxEnd, sampling);
  }

  Goals withoutPrecision() {
    return new Goals(metrics, OptionalDouble.empty(), maxEnd, sampling);
  }

  Goals withMaxEnd(double time) {
    return new Goals(
        metrics, precision, OptionalDouble.of(positive("The latest end time", time)), sampling);
  }

  Goals withSeries(double period, String... recorded) {
    return new Goals(
        metrics,
        precision,
        maxEnd,
        Optional.of(
            new Sampling(
                positive("The period of the series", period),
                Stream.of(recorded).distinct().toList())));
  }

  /** Refuses the names of metrics that a model lacks. */
  void requireKnownTo(Definition definition) {
    List<String> named = new ArrayList<>(definition.measures().statisticsOf(metrics));
    sampling.ifPresent(series -> named.addAll(series.metrics()));
    if (!named.isEmpty()) {
      Map<String, Statistic> known = Maps.uniqueIndex(definition.statistics(), Statistic::name);
      named.forEach(name -> Suggestions.lookUp("metric", name, known));
    } else if (sampling.isPresent() && definition.statistics().isEmpty()) {
      throw new InvalidInputException("The model has no statistics to record in a series.");
    }
  }

  /** Returns the precision of a run whose first stage has this end. */
  Optional<Precision> precisionFrom(double end, Horizon horizon, Definition definition) {
    List<String> watched = metrics.isEmpty() ? definition.measures().names() : metrics;
    if (precision.isEmpty()) {
      return Optional.empty();
    } else if (watched.isEmpty()) {
      throw Narrowness.lackingMetric();
    } else if (horizon == Horizon.FINITE) {
      throw new InvalidInputException(
          "The model's horizon is finite, so a longer run would answer another question; use 'estimate' for a precision.");
    } else if (end == 0 || Double.isInfinite(end)) {
      throw new InvalidInputException("A precision needs a finite end time above 0 to begin with.");
    }
    for (Statistic statistic : definition.statistics()) {
      if (statistic.kind() == StatisticKind.COUNTER && metrics.contains(statistic.name())) {
        throw new InvalidInputException(
            "The metric '"
                + statistic.name()
                + "' is a total, which has no interval in one run; use 'estimate'.");
      }
    }
    return Optional.of(
        new Precision(
            precision.getAsDouble(),
            watched,
            maxEnd.orElse(Math.min(USUAL_MOST_GROWTH * end, Double.MAX_VALUE))));
  }

  /** Returns the end of the first stage, given the model's own. */
  double firstEnd(double end) {
    return precision.isPresent() ? Math.min(end, maxEnd.orElse(end)) : end;
  }

  private static double positive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          what + " must be finite and above 0, not " + Numbers.exact(value) + ".");
    }
    return value;
  }
}
