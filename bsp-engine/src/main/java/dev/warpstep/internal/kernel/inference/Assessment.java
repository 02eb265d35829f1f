package dev.warpstep.internal.kernel.inference;

import dev.warpstep.Doubt;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Metric;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.kernel.statistics.Unfinished;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.Statistic;
import dev.warpstep.model.Review;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The last look at the metrics of a run or an estimate. It adds what the model knows to the doubts
 * that the values have raised, and puts them all into warnings.
 */
public final class Assessment implements Review {
  /** A few unfinished values are no backlog, however short the run. */
  private static final int FEWEST_UNFINISHED = 10;

  private static final double MOST_UNFINISHED_SHARE = 0.1;

  /** Unfinished values that move the mean by less than this share of it do not matter. */
  private static final double LEAST_SHIFT = 0.05;

  private final Definition definition;
  private final int replications;
  private final Map<String, Metric> metrics;
  private final List<String> warnings = new ArrayList<>();

  /** The metrics whose doubt a warning has explained. */
  private final Set<String> explained = new HashSet<>();

  private boolean unstable;

  /**
   * Runs the checks.
   *
   * @param unfinished what the tallies lack in all replications together, by their numbers
   * @param stuck the tallies that lacked values when no event was left, which would never have come
   */
  public Assessment(
      Definition definition,
      Map<String, Metric> estimated,
      int replications,
      Map<Integer, Unfinished> unfinished,
      Set<Integer> stuck) {
    this.definition = definition;
    this.replications = replications;
    metrics = new LinkedHashMap<>(estimated);
    unfinished.forEach((number, values) -> judge(number, values, stuck.contains(number)));
    for (Consumer<Review> check : definition.reviews()) {
      try {
        check.accept(this);
      } catch (Exception | AssertionError | LinkageError e) {
        // A faulty review must not lose the metrics.
        warn(
            "The model's review failed: "
                + (e instanceof InvalidInputException ? e.getMessage() : e));
      }
    }
    metrics.putAll(Statistic.withAliases(definition.statistics(), metrics));
  }

  private void judge(int number, Unfinished values, boolean stuck) {
    String name = definition.statistics().get(number).name();
    Metric metric = metric(name);
    double count = (double) values.count() / replications;
    double share = count / (count + metric.count());
    double shift = share * (values.total().doubleValue() / (double) values.count() - metric.mean());
    boolean distorts =
        shift > LEAST_SHIFT * Math.abs(metric.mean()) && !(shift <= metric.halfWidth());
    if (stuck || distorts || (count >= FEWEST_UNFINISHED && share > MOST_UNFINISHED_SHARE)) {
      doubt(Doubt.UNFINISHED, name::equals);
      warn(
          "%s leaves out %s that %s%s, so it may be far too low. At %s, %s."
              .formatted(
                  name,
                  values.count() == 1 ? "1 value" : values.count() + " values",
                  stuck ? "could never finish" : "had not finished at the end",
                  replications > 1 ? " in " + replications + " replications" : "",
                  definition.describeLp(values.worst().lp()),
                  values.worst().description().get()));
    }
  }

  @Override
  public Metric metric(String name) {
    return Suggestions.lookUp("metric", name, metrics);
  }

  @Override
  public int replications() {
    return replications;
  }

  @Override
  public void warn(String sentence) {
    warnings.add(Objects.requireNonNull(sentence));
  }

  @Override
  public void doubt(Doubt reason, Predicate<String> names) {
    unstable |= reason == Doubt.GROWTH;
    for (String name : metrics.keySet().stream().filter(names).toList()) {
      if (explained.add(name)) {
        metrics.put(name, metric(name).withDoubt(reason));
      }
    }
  }

  /** Returns the metrics with all their doubts, in the order of the statistics. */
  public Map<String, Metric> metrics() {
    return Collections.unmodifiableMap(metrics);
  }

  /**
   * Returns whether the model itself says that it grows without bound, so that no run is long
   * enough.
   */
  public boolean isUnstable() {
    return unstable;
  }

  /** Returns what the model found, which may be the cause of any other doubt. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the metrics that have a doubt which those warnings do not explain, by that doubt. */
  public Map<Doubt, List<String>> unexplained() {
    Map<Doubt, List<String>> names = new EnumMap<>(Doubt.class);
    for (Statistic statistic : definition.statistics()) {
      Metric metric = metric(statistic.name());
      if (metric.doubtful()
          && statistic.aliasOf() == Statistic.NO_ALIAS
          && !explained.contains(statistic.name())) {
        names.computeIfAbsent(metric.doubt(), unused -> new ArrayList<>()).add(statistic.name());
      }
    }
    return names;
  }
}
