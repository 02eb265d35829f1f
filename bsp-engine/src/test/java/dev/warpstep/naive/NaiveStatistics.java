package dev.warpstep.naive;

import dev.warpstep.model.Counter;
import dev.warpstep.model.Level;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Tally;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;

/** Keeps every observation, and works the metrics out from their definitions afterwards. */
final class NaiveStatistics implements Statistics {
  private record Observation(double time, double value) {}

  private final double warmup;
  private final Map<String, DoubleFunction<Double>> meansAtTime = new LinkedHashMap<>();
  private final Map<String, List<Observation>> withQuantiles = new HashMap<>();

  NaiveStatistics(double warmup) {
    this.warmup = warmup;
  }

  Map<String, Double> means(double end) {
    Map<String, Double> means = new LinkedHashMap<>();
    meansAtTime.forEach((name, mean) -> means.put(name, mean.apply(end)));
    return means;
  }

  /** Returns the sorted observations of each tally that reports quantiles. */
  Map<String, double[]> samples() {
    Map<String, double[]> samples = new HashMap<>();
    withQuantiles.forEach((name, seen) -> samples.put(name, counted(seen).sorted().toArray()));
    return samples;
  }

  @Override
  public Counter counter(String name) {
    return declare(name, (seen, end) -> counted(seen).sum())::accept;
  }

  @Override
  public Counter rate(String name) {
    return declare(name, (seen, end) -> perUnitOfTime(counted(seen).sum(), end))::accept;
  }

  @Override
  public Tally tally(String name) {
    return declare(name, (seen, end) -> counted(seen).average().orElse(Double.NaN))::accept;
  }

  @Override
  public Tally tallyWithQuantiles(String name) {
    Tally tally = tally(name);
    List<Observation> seen = new ArrayList<>();
    withQuantiles.put(name, seen);
    return (lp, value) -> {
      tally.observe(lp, value);
      seen.add(new Observation(lp.now(), value));
    };
  }

  @Override
  public Level utilization(String name) {
    return level(name);
  }

  @Override
  public Level level(String name) {
    return declare(name, (changes, end) -> perUnitOfTime(area(changes, end), end))::accept;
  }

  private ObjDoubleConsumer<Lp> declare(
      String name, BiFunction<List<Observation>, Double, Double> mean) {
    List<Observation> seen = new ArrayList<>();
    meansAtTime.put(name, end -> mean.apply(seen, end));
    return (lp, value) -> seen.add(new Observation(lp.now(), value));
  }

  private DoubleStream counted(List<Observation> seen) {
    return seen.stream().filter(one -> one.time() >= warmup).mapToDouble(Observation::value);
  }

  /** Each change of a level lasts until the end. */
  private double area(List<Observation> changes, double end) {
    return changes.stream()
        .mapToDouble(change -> change.value() * (end - Math.max(warmup, change.time())))
        .sum();
  }

  private double perUnitOfTime(double total, double end) {
    return end > warmup ? total / (end - warmup) : Double.NaN;
  }
}
