package dev.warpstep.internal.model.declaration;

import com.google.common.collect.Maps;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.model.parameter.Parameters;
import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.DoubleQueue;
import dev.warpstep.model.DoubleState;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Link;
import dev.warpstep.model.LongArray;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LongQueue;
import dev.warpstep.model.LongState;
import dev.warpstep.model.Model;
import dev.warpstep.model.Output;
import dev.warpstep.model.Parameter;
import dev.warpstep.model.Promise;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.RecordState;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.TextOutput;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Collects what a model's constructor declares, and hands out the handles. */
final class Declarations implements Setup {
  private static final long SIMULTANEOUS_EVENTS = 4_000_000;
  private static final long SIMULTANEOUS_EVENTS_PER_LP = 16;

  static final String EVENT_TYPE = "event type";

  private static final int MAX_SEQUENCES = 1 << 20;

  private final Parameters parameters;
  private final Map<String, Set<String>> namesByKind = new TreeMap<>();
  private final List<EventLayout.RecordWord> recordWords = new ArrayList<>();
  private final List<Variable> fields = new ArrayList<>();
  private final List<Variable> scalars = new ArrayList<>();
  private final List<StateLayout.Sequence> sequences = new ArrayList<>();
  private final List<StateLayout.RecordVariable> records = new ArrayList<>();
  private final StatisticDeclarations statistics = new StatisticDeclarations(this::requireOpen);
  private final List<OutputSpec> outputs = new ArrayList<>();
  private final Links links = new Links();
  private final List<String> warnings = new ArrayList<>();
  private double lookahead;
  private boolean promised;
  private int lps;
  private IntFunction<String> lpNames = lp -> "LP " + lp;
  private double defaultEnd = Double.POSITIVE_INFINITY;
  private OptionalLong simultaneousEvents = OptionalLong.empty();
  private boolean complete;

  Declarations(Parameters parameters) {
    this.parameters = parameters;
  }

  Definition complete(Model model) {
    complete = true;
    parameters.refuseUnknown();
    require(lps > 0, "must call Setup.lps in its constructor");
    links.requireWithin(lps);
    List<Statistic> numbered = statistics.complete(lps, lpNames);
    numbered.stream().map(Statistic::name).forEach(namesOf("statistic")::add);
    return new Definition(
        model,
        lps,
        lpNames,
        defaultEnd,
        simultaneousEvents.orElse(SIMULTANEOUS_EVENTS + SIMULTANEOUS_EVENTS_PER_LP * lps),
        links,
        Lookahead.of(lookahead, promised, links, lps),
        List.copyOf(warnings),
        parameters,
        new EventLayout(fields.size(), List.copyOf(recordWords)),
        List.copyOf(fields),
        new StateLayout(List.copyOf(scalars), List.copyOf(sequences), List.copyOf(records)),
        numbered,
        List.copyOf(outputs),
        Maps.filterEntries(
            namesByKind, kind -> !kind.getKey().equals("parameter") && !kind.getValue().isEmpty()));
  }

  @Override
  public Parameter parameter(String name, String description) {
    claim("parameter", name);
    return parameters.declare(name, description);
  }

  @Override
  public void lps(int count) {
    requireOpen("lps");
    require(
        count > 0 && count <= EventLayout.MAX_LPS,
        "must have from 1 to " + EventLayout.MAX_LPS + " LPs, not " + count);
    lps = count;
  }

  @Override
  public void lpNames(IntFunction<String> nameOfLp) {
    requireOpen("lpNames");
    lpNames = nameOfLp;
  }

  @Override
  public void defaultEnd(double time) {
    requireOpen("defaultEnd");
    require(time >= 0, "cannot end at time " + time);
    defaultEnd = time;
  }

  @Override
  public void simultaneousEvents(long most) {
    requireOpen("simultaneousEvents");
    if (most < 1) {
      throw new InvalidInputException(
          "The model's limit on simultaneous events must be 1 or more, not " + most + ".");
    }
    simultaneousEvents = OptionalLong.of(most);
  }

  @Override
  public Link link(int from, int to) {
    requireOpen("link");
    return links.add(from, to);
  }

  @Override
  public void lookahead(double delay) {
    requireOpen("lookahead");
    require(delay >= 0, "cannot have the lookahead " + delay);
    lookahead = delay;
  }

  @Override
  public Promise promise() {
    requireOpen("promise");
    promised = true;
    return PromiseHandle.INSTANCE;
  }

  @Override
  public void warn(String sentence) {
    requireOpen("warn");
    warnings.add(sentence);
  }

  @Override
  public EventType eventType(String name) {
    int number = claim(EVENT_TYPE, name) + 1;
    require(number < EventLayout.MAX_TYPES, "has more than " + (number - 1) + " event types");
    return new EventHandles.Type(name, number);
  }

  @Override
  public LongField longField(String name) {
    return new EventHandles.Word(name, field(name, Variable.Type.LONG));
  }

  @Override
  public DoubleField doubleField(String name) {
    return new EventHandles.Word(name, field(name, Variable.Type.DOUBLE));
  }

  @Override
  public <R extends Record> RecordField<R> recordField(String name, Class<R> type) {
    int field = field(name, Variable.Type.RECORD);
    RecordCodec<R> codec = RecordCodec.of(type);
    recordWords.add(new EventLayout.RecordWord(field, codec));
    return new EventHandles.Reference<>(name, field, codec);
  }

  @Override
  public LongState longState(String name) {
    return new StateHandles.LongScalar(scalar(name, Variable.Type.LONG));
  }

  @Override
  public DoubleState doubleState(String name) {
    return new StateHandles.DoubleScalar(scalar(name, Variable.Type.DOUBLE));
  }

  @Override
  public <R extends Record> RecordState<R> recordState(String name, Class<R> type, R initial) {
    claim("state variable", name);
    records.add(
        new StateLayout.RecordVariable(
            name, RecordCodec.of(type), ContractViolation.notNull(initial, name)));
    return new StateHandles.RecordValue<>(name, records.size() - 1, type);
  }

  @Override
  public LongArray longArray(String name, IntUnaryOperator lengthOfLp) {
    return sequence(name, Variable.Type.LONG, lengthOfLp);
  }

  @Override
  public DoubleArray doubleArray(String name, IntUnaryOperator lengthOfLp) {
    return new StateHandles.Doubles(sequence(name, Variable.Type.DOUBLE, lengthOfLp));
  }

  @Override
  public LongQueue longQueue(String name) {
    return sequence(name, Variable.Type.LONG, lp -> 0);
  }

  @Override
  public DoubleQueue doubleQueue(String name) {
    return new StateHandles.Doubles(sequence(name, Variable.Type.DOUBLE, lp -> 0));
  }

  @Override
  public Statistics statistics() {
    return statistics.of(Statistic.EVERY_LP);
  }

  @Override
  public Statistics statistics(int lp) {
    if (lp < 0) {
      throw refusal("asks for the statistics of the unknown LP " + lp);
    }
    return statistics.of(lp);
  }

  @Override
  public Statistics statisticsPerLp() {
    return statistics.perLp(0, StatisticDeclarations.ALL_LPS);
  }

  @Override
  public Statistics statisticsPerLp(int firstLp, int count) {
    require(firstLp >= 0, "asks for the statistics of the unknown LP " + firstLp);
    require(
        count >= 0 && count <= EventLayout.MAX_LPS, "asks for the statistics of " + count + " LPs");
    return statistics.perLp(firstLp, count);
  }

  @Override
  public void metricAlias(String name, String metric) {
    statistics.alias(name, metric);
  }

  @Override
  public <R extends Record> Output<R> output(String name, Class<R> type) {
    int output = claim("output", name);
    outputs.add(new OutputSpec(name, RecordCodec.of(type)));
    return (lp, row) -> ((LpAccess) lp).output(output, ContractViolation.notNull(row, name));
  }

  @Override
  public TextOutput textOutput(String fileName, String header, DoubleFunction<String> heading) {
    int output = claim("output", fileName);
    outputs.add(OutputSpec.ofText(fileName, new TextFormat(header, heading)));
    return (lp, line) -> ((LpAccess) lp).output(output, new TextFormat.Row(line));
  }

  private int field(String name, Variable.Type type) {
    fields.add(new Variable(name, type));
    return claim("field", name);
  }

  private int scalar(String name, Variable.Type type) {
    claim("state variable", name);
    scalars.add(new Variable(name, type));
    return scalars.size() - 1;
  }

  private StateHandles.Longs sequence(
      String name, Variable.Type type, IntUnaryOperator initialLength) {
    claim("state variable", name);
    require(sequences.size() < MAX_SEQUENCES, "has over " + MAX_SEQUENCES + " arrays and queues");
    sequences.add(new StateLayout.Sequence(new Variable(name, type), initialLength));
    return new StateHandles.Longs(sequences.size() - 1);
  }

  /** Takes a name, and returns how many of its kind were taken before. */
  private int claim(String kind, String name) {
    requireOpen(name);
    Set<String> names = namesOf(kind);
    if (!names.add(name)) {
      throw refusal("declares the " + kind + " '" + name + "' twice");
    }
    return names.size() - 1;
  }

  private void requireOpen(String name) {
    if (complete) {
      throw new ContractViolation("'" + name + "' was declared outside the model's constructor");
    }
  }

  private Set<String> namesOf(String kind) {
    return namesByKind.computeIfAbsent(kind, unused -> new LinkedHashSet<>());
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw refusal(fault);
    }
  }

  static InvalidInputException refusal(String fault) {
    return new InvalidInputException("The model " + fault + ".");
  }
}
