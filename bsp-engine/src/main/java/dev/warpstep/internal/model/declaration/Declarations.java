package dev.warpstep.internal.model.declaration;

import com.google.common.collect.Maps;
import dev.warpstep.Horizon;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.internal.model.access.LpAccess;
import dev.warpstep.internal.model.parameter.Parameters;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.internal.model.record.RecordCodec;
import dev.warpstep.internal.model.state.StateDeclarations;
import dev.warpstep.internal.model.state.Variable;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.EventType;
import dev.warpstep.model.Link;
import dev.warpstep.model.LongField;
import dev.warpstep.model.LpKind;
import dev.warpstep.model.Measure;
import dev.warpstep.model.Model;
import dev.warpstep.model.Output;
import dev.warpstep.model.Parameter;
import dev.warpstep.model.Promise;
import dev.warpstep.model.RandomStream;
import dev.warpstep.model.RecordField;
import dev.warpstep.model.Review;
import dev.warpstep.model.Setup;
import dev.warpstep.model.Statistics;
import dev.warpstep.model.Stop;
import dev.warpstep.model.TextOutput;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Collects what a model's constructor declares, and hands out the handles. */
final class Declarations extends StateDeclarations implements Setup {
  private static final long SIMULTANEOUS_EVENTS = 4_000_000;
  private static final long SIMULTANEOUS_EVENTS_PER_LP = 16;

  private static final String BOTH_COUNTS =
      "calls Setup.lps and also declares kinds, which give the number of LPs";

  private static final Set<String> UNNUMBERED = Set.of("parameter", "measure");
  static final String EVENT_TYPE = "event type";

  private final Parameters parameters;
  private final Map<String, Set<String>> namesByKind = new TreeMap<>();
  private final List<EventLayout.RecordWord> recordWords = new ArrayList<>();
  private final List<Variable> fields = new ArrayList<>();
  private final List<KindDeclarations> kinds = new ArrayList<>();
  private final StatisticDeclarations statistics = new StatisticDeclarations(this::requireOpen);
  private final Measures measures = new Measures(this::requireOpen);
  private final List<OutputSpec> outputs = new ArrayList<>();
  private final Links links = new Links();
  private final List<String> warnings = new ArrayList<>();
  private final List<Consumer<Review>> reviews = new ArrayList<>();
  private Horizon horizon = Horizon.UNSTATED;
  private double lookahead;
  private boolean promised;
  private int lps;
  private IntFunction<String> lpNames = this::usualName;
  private double defaultEnd = Double.POSITIVE_INFINITY;
  private OptionalLong simultaneousEvents = OptionalLong.empty();
  private double defaultWarmup;
  private boolean mayStop;
  private boolean complete;

  Declarations(Parameters parameters) {
    this.parameters = parameters;
  }

  Definition complete(Model model) {
    complete = true;
    parameters.refuseUnknown();
    require(lps > 0, "must call Setup.lps in its constructor, or declare a kind with LPs");
    links.requireWithin(lps);
    List<Statistic> numbered = statistics.complete(lps, lpNames);
    numbered.stream().map(Statistic::name).forEach(namesOf("statistic")::add);
    measures.requireFitting(namesOf("statistic"));
    reviews.add(review -> model.review(review::metric).forEach(review::warn));
    List<String> types = Stream.concat(Stream.of(""), namesOf(EVENT_TYPE).stream()).toList();
    return new Definition(
        model,
        kinds.isEmpty() ? model : new KindDispatcher(model, kinds, types),
        lps,
        lpNames,
        horizon,
        defaultEnd,
        defaultWarmup,
        mayStop,
        simultaneousEvents.orElse(SIMULTANEOUS_EVENTS + SIMULTANEOUS_EVENTS_PER_LP * lps),
        links,
        Lookahead.of(lookahead, promised, links, lps),
        List.copyOf(warnings),
        List.copyOf(reviews),
        parameters,
        new EventLayout(fields.size(), List.copyOf(recordWords)),
        List.copyOf(fields),
        layoutWith(kinds),
        numbered,
        measures,
        List.copyOf(outputs),
        Maps.filterEntries(
            namesByKind,
            kind -> !UNNUMBERED.contains(kind.getKey()) && !kind.getValue().isEmpty()));
  }

  @Override
  public Parameter parameter(String name, String description) {
    claim("parameter", name);
    return parameters.declare(name, description);
  }

  @Override
  public LpKind kind(String name, int count) {
    claim("kind", name);
    require(lps == 0 || !kinds.isEmpty(), BOTH_COUNTS);
    require(
        count >= 0 && count <= EventLayout.MAX_LPS - lps,
        "cannot have %d LPs of the kind '%s'; all kinds together may have up to %d"
            .formatted(count, name, EventLayout.MAX_LPS));
    KindDeclarations kind = new KindDeclarations(this, name, lps, count);
    kinds.add(kind);
    lps += count;
    return kind;
  }

  @Override
  public void lps(int count) {
    requireOpen("lps");
    require(kinds.isEmpty(), BOTH_COUNTS);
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
    require(most > 0, "must allow 1 or more simultaneous events, not " + most);
    simultaneousEvents = OptionalLong.of(most);
  }

  @Override
  public void steadyState() {
    declare("steadyState", Horizon.STEADY_STATE);
  }

  @Override
  public void finiteHorizon() {
    declare("finiteHorizon", Horizon.FINITE);
  }

  private void declare(String call, Horizon stated) {
    requireOpen(call);
    require(
        horizon == Horizon.UNSTATED || horizon == stated,
        "cannot have both a steady state and a finite horizon");
    horizon = stated;
  }

  @Override
  public void defaultWarmup(double time) {
    requireOpen("defaultWarmup");
    require(time >= 0 && Double.isFinite(time), "cannot have the warm-up " + time);
    defaultWarmup = time;
  }

  @Override
  public Stop stop() {
    requireOpen("stop");
    mayStop = true;
    return lp -> ((LpAccess) lp).stop();
  }

  @Override
  public RandomStream random(long seed) {
    SplitMixStream stream = new SplitMixStream();
    // No LP has this id, so the numbers are unlike any LP's under the same seed.
    stream.restore(SplitMixStream.initialState(seed, -1));
    return new SetupStream(stream, () -> complete);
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
  public void onReview(Consumer<Review> check) {
    requireOpen("onReview");
    reviews.add(check);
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
  public Measure measure(String name) {
    claim("measure", name);
    return measures.declare(name);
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

  @Override
  protected void claimVariable(String name) {
    claim("state variable", name);
  }

  private String usualName(int lp) {
    for (KindDeclarations kind : kinds) {
      if (kind.contains(lp)) {
        return kind.nameOf(lp);
      }
    }
    return "LP " + lp;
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

  void requireOpen(String name) {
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
