package dev.warpstep.naive;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.EventType;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.Link;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Lp;
import dev.warpstep.model.Measure;
import dev.warpstep.model.Output;
import dev.warpstep.model.Parameter;
import dev.warpstep.model.Promise;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.TextOutput;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Takes a model's declarations. It checks nothing, and every parameter has its default. */
final class NaiveSetup extends WithoutKinds {
  record Row(double time, int lp, Record content) {}

  final NaiveStatistics statistics;
  int lps;
  private final Map<String, List<Row>> outputs = new HashMap<>();
  private final double warmup;

  NaiveSetup(double warmup) {
    this.warmup = warmup;
    statistics = new NaiveStatistics(warmup);
  }

  /** Returns each output's rows by time, then LP. The sort is stable, which keeps the rest. */
  Map<String, List<Row>> outputs() {
    Comparator<Row> order = Comparator.comparingDouble(Row::time).thenComparingInt(Row::lp);
    outputs.values().forEach(rows -> rows.sort(order));
    return outputs;
  }

  @Override
  public Parameter parameter(String name, String description) {
    return new Defaults();
  }

  @Override
  public void lps(int count) {
    lps = count;
  }

  @Override
  public void lpNames(IntFunction<String> nameOfLp) {}

  @Override
  public void defaultEnd(double time) {}

  @Override
  public Link link(int from, int to) {
    throw new UnsupportedOperationException("links");
  }

  @Override
  public void lookahead(double delay) {}

  @Override
  public Promise promise() {
    return new Promise() {
      @Override
      public void notBefore(Lp lp, double time) {}

      @Override
      public void notSoonerThan(Lp lp, double delay) {}
    };
  }

  @Override
  public void warn(String sentence) {
    throw new UnsupportedOperationException("warnings");
  }

  @Override
  public TextOutput textOutput(String fileName, String header, DoubleFunction<String> heading) {
    throw new UnsupportedOperationException("text outputs");
  }

  @Override
  public EventType eventType(String name) {
    return new EventType() {};
  }

  @Override
  public LongField longField(String name) {
    return new LongField() {};
  }

  @Override
  public DoubleField doubleField(String name) {
    return new DoubleField() {};
  }

  @Override
  public <R extends Record> RecordField<R> recordField(String name, Class<R> type) {
    return new NaiveEvent.Field<>(name, type);
  }

  @Override
  public LongState longState(String name) {
    return new NaiveState.LongValue();
  }

  @Override
  public DoubleState doubleState(String name) {
    return new NaiveState.DoubleValue();
  }

  @Override
  public <R extends Record> RecordState<R> recordState(String name, Class<R> type, R initial) {
    return new NaiveState.RecordValue<>(initial, new HashMap<>());
  }

  @Override
  public LongArray longArray(String name, IntUnaryOperator lengthOfLp) {
    return new NaiveState.Longs(lengthOfLp);
  }

  @Override
  public DoubleArray doubleArray(String name, IntUnaryOperator lengthOfLp) {
    return new NaiveState.Doubles(lengthOfLp);
  }

  @Override
  public LongQueue longQueue(String name) {
    return new NaiveState.Longs(lp -> 0);
  }

  @Override
  public DoubleQueue doubleQueue(String name) {
    return new NaiveState.Doubles(lp -> 0);
  }

  @Override
  public Statistics statistics() {
    return statistics;
  }

  @Override
  public Statistics statistics(int lp) {
    return statistics;
  }

  @Override
  public Statistics statisticsPerLp() {
    return statisticsPerLp(0, lps);
  }

  @Override
  public Statistics statisticsPerLp(int firstLp, int count) {
    throw new UnsupportedOperationException("PerLpStatisticsTest holds these to statistics(lp)");
  }

  @Override
  public void metricAlias(String name, String metric) {
    throw new UnsupportedOperationException("PerLpStatisticsTest holds aliases to copies");
  }

  @Override
  public <R extends Record> Output<R> output(String name, Class<R> type) {
    List<Row> rows = new ArrayList<>();
    outputs.put(name, rows);
    return (lp, content) -> {
      if (lp.now() >= warmup) {
        rows.add(new Row(lp.now(), lp.id(), content));
      }
    };
  }

  @Override
  public Measure measure(String name) {
    throw new UnsupportedOperationException("The reference simulator works out no measures.");
  }

  private static final class Defaults implements Parameter {
    @Override
    public Parameter sweptOver(List<?> values) {
      return this;
    }

    @Override
    public Parameter atLeast(double bound) {
      return this;
    }

    @Override
    public Parameter above(double bound) {
      return this;
    }

    @Override
    public Parameter atMost(double bound) {
      return this;
    }

    @Override
    public int asInt(int defaultValue) {
      return defaultValue;
    }

    @Override
    public double asDouble(double defaultValue) {
      return defaultValue;
    }

    @Override
    public boolean asBoolean(boolean defaultValue) {
      return defaultValue;
    }

    @Override
    public Optional<InputFile> asFile() {
      return Optional.empty();
    }

    @Override
    public String asText(String defaultValue) {
      return defaultValue;
    }
  }
}
