package dev.warpstep.internal.run.client;

import com.google.common.collect.Maps;
import dev.warpstep.Engine;
import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.ParameterDescription;
import dev.warpstep.Partition;
import dev.warpstep.Progress;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.Tuning;
import dev.warpstep.Yarn;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.parameter.LoadedFile;
import dev.warpstep.internal.model.parameter.Parameters;
import dev.warpstep.internal.model.recording.EventLog;
import dev.warpstep.internal.protocol.Protocols;
import dev.warpstep.internal.run.peer.ModelSource;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of a simulation. Its fields change only while a copy is being made. */
public final class Settings implements Simulation, Cloneable {
  private static final int MOST_PEERS = 4096;

  final ModelSource model;
  Map<String, String> parameters = Map.of();
  private Map<String, LoadedFile> files = Map.of();

  /** The model, if many runs use one, perhaps at the same time. */
  @Nullable Definition built;

  private @Nullable Engine engine;
  private boolean automaticEngine;
  private boolean peersGiven;
  private @Nullable Boolean balance;
  int peers = Runtime.getRuntime().availableProcessors();
  private Exchange exchange = Exchange.DIRECT;
  private @Nullable Partition partition;
  private OptionalDouble optimism = OptionalDouble.empty();
  OptionalDouble end = OptionalDouble.empty();
  private boolean lazyCancellation;
  private boolean throttle;
  private long eventLimit;
  private long memoryBudget;
  OptionalDouble warmup = OptionalDouble.empty();
  boolean automaticWarmup;
  Goals goals = Goals.NONE;
  private long seed = 1;
  @Nullable Path conf;
  @Nullable Yarn yarn;

  /** What an application master has of its own and of the client. */
  RemoteRun.@Nullable Hosting hosting;

  @Nullable String out;
  boolean overwrite;
  Consumer<Progress> listener = progress -> {};
  BooleanSupplier stopCondition = () -> false;

  @Nullable String checkpointIn;
  OptionalDouble checkpointSeconds = OptionalDouble.empty();
  Consumer<String> warnings = warning -> {};

  /** Takes what the peers warn of as they run, in place of the listener for all warnings. */
  @Nullable Consumer<String> peerWarnings;

  @Nullable EventLog eventLog;
  boolean resumes;
  boolean judgesIntervals = true;

  /** Starts with the defaults. */
  public Settings(ModelSource model) {
    this.model = model;
  }

  @Override
  public Simulation parameter(String name, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(parameters);
    changed.put(name, value.toString());
    return with(
        copy -> {
          copy.parameters = changed;
          copy.files =
              Maps.filterKeys(
                  files, file -> !file.equals(name) && !file.startsWith(name + Parameters.BESIDE));
          copy.built = null;
        });
  }

  @Override
  public Simulation engine(Engine engine) {
    return with(
        copy -> {
          copy.engine = engine;
          copy.automaticEngine = false;
        });
  }

  @Override
  public Simulation automaticEngine() {
    return with(
        copy -> {
          copy.engine = null;
          copy.automaticEngine = true;
        });
  }

  @Override
  public Simulation balance(boolean balance) {
    return with(copy -> copy.balance = balance);
  }

  @Override
  public Simulation peers(int peers) {
    if (peers < 1 || peers > MOST_PEERS) {
      throw new InvalidInputException(
          "The number of peers must be from 1 to " + MOST_PEERS + ", not " + peers + ".");
    }
    return with(
        copy -> {
          copy.peers = peers;
          copy.peersGiven = true;
        });
  }

  @Override
  public Simulation exchange(Exchange exchange) {
    return with(copy -> copy.exchange = exchange);
  }

  @Override
  public Simulation partition(Partition partition) {
    return with(copy -> copy.partition = partition);
  }

  @Override
  public Simulation optimism(double window) {
    // Stored as JSON, infinity would read back as no fixed window at all.
    double finite = Math.min(notNegative("The optimism", window), Double.MAX_VALUE);
    return with(copy -> copy.optimism = OptionalDouble.of(finite));
  }

  @Override
  public Simulation automaticOptimism() {
    return with(copy -> copy.optimism = OptionalDouble.empty());
  }

  @Override
  public Simulation lazyCancellation(boolean lazy) {
    return with(copy -> copy.lazyCancellation = lazy);
  }

  @Override
  public Simulation throttle(boolean throttle) {
    return with(copy -> copy.throttle = throttle);
  }

  @Override
  public Simulation eventLimit(long events) {
    notNegative("The limit on events", (double) events);
    return with(copy -> copy.eventLimit = events);
  }

  @Override
  public Simulation memoryBudget(long bytes) {
    notNegative("The memory budget", (double) bytes);
    return with(copy -> copy.memoryBudget = bytes);
  }

  @Override
  public Simulation end(double time) {
    return with(copy -> copy.end = OptionalDouble.of(notNegative("The end time", time)));
  }

  @Override
  public Simulation warmup(double time) {
    return with(
        copy -> {
          copy.warmup = OptionalDouble.of(notNegative("The warm-up", time));
          copy.automaticWarmup = false;
        });
  }

  @Override
  public Simulation automaticWarmup() {
    return with(
        copy -> {
          copy.warmup = OptionalDouble.empty();
          copy.automaticWarmup = true;
        });
  }

  @Override
  public Simulation metrics(String... names) {
    return with(copy -> copy.goals = goals.withMetrics(names));
  }

  @Override
  public Simulation precision(double share) {
    return with(copy -> copy.goals = goals.withPrecision(share));
  }

  @Override
  public Simulation maxEnd(double time) {
    return with(copy -> copy.goals = goals.withMaxEnd(time));
  }

  @Override
  public Simulation series(double period, String... metrics) {
    return with(copy -> copy.goals = goals.withSeries(period, metrics));
  }

  @Override
  public Simulation seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  @Override
  public Simulation conf(Path folder) {
    return with(copy -> copy.conf = folder);
  }

  @Override
  public Simulation yarn(Yarn options) {
    return with(copy -> copy.yarn = options);
  }

  @Override
  public Simulation out(String location) {
    return with(copy -> copy.out = location);
  }

  @Override
  public Simulation overwrite(boolean overwrite) {
    return with(copy -> copy.overwrite = overwrite);
  }

  @Override
  public Simulation checkpointEvery(double seconds) {
    return with(
        copy ->
            copy.checkpointSeconds =
                OptionalDouble.of(notNegative("The time between checkpoints", seconds)));
  }

  @Override
  public Simulation checkpointIn(String location) {
    return with(copy -> copy.checkpointIn = location);
  }

  @Override
  public Simulation logEvents(String lps, double from, double until) {
    EventLog log = new EventLog(lps, from, until);
    return with(copy -> copy.eventLog = log);
  }

  @Override
  public Simulation onWarning(Consumer<String> listener) {
    return with(copy -> copy.warnings = listener);
  }

  @Override
  public Simulation onProgress(Consumer<Progress> listener) {
    return with(copy -> copy.listener = listener);
  }

  @Override
  public Simulation stopWhen(BooleanSupplier condition) {
    return with(copy -> copy.stopCondition = condition);
  }

  @Override
  public List<ParameterDescription> parameters() {
    return Definition.parametersOf(model.factory(), parameters);
  }

  @Override
  public double modelPrecision() {
    return define().measures().precision();
  }

  @Override
  public Result run() {
    return yarn == null ? MeasuredRun.of(this).result() : new YarnLaunch(this).run();
  }

  @Override
  public Result resume() {
    return with(copy -> copy.resumes = true).run();
  }

  void requireFolderIfNeeded() {
    boolean hasNoFolder = out == null && checkpointIn == null;
    if (checkpointSeconds.isPresent()
        && Double.isFinite(checkpointSeconds.getAsDouble())
        && hasNoFolder) {
      throw new InvalidInputException(
          "Checkpoints need a folder; name one with out or checkpointIn.");
    }
    if (eventLog != null && hasNoFolder) {
      throw new InvalidInputException("The event log needs an output folder to be written to.");
    }
    if (resumes && out == null) {
      throw new InvalidInputException("To resume a run, give its folder as the output.");
    }
  }

  /** Returns these settings, with the spare folder as the output if the run has files to store. */
  Settings withFolderFor(Definition definition) {
    boolean hasFiles =
        !definition.outputs().isEmpty() || eventLog != null || goals.sampling().isPresent();
    return out == null && hasFiles ? with(copy -> copy.out = checkpointIn) : this;
  }

  Definition define() {
    return built != null ? built : model.define(parameters, files);
  }

  /** Returns a copy whose runs share a constructed model, until a parameter changes. */
  Settings reusing(Definition definition) {
    return with(
        copy -> {
          copy.parameters = definition.parameters().values();
          copy.files = definition.parameters().files();
          copy.built = definition;
        });
  }

  HamaRuntime runtime() {
    return hosting != null
        ? hosting.runtime()
        : HamaRuntime.of(Optional.ofNullable(conf), Optional.ofNullable(yarn));
  }

  RunDescription describe(Definition definition, int peers) {
    boolean adaptive = automaticEngine || (this.engine == null && !peersGiven);
    Engine engine = Objects.requireNonNullElse(this.engine, Engine.ASYNC);
    Protocols.requireSuitable(engine, definition);
    goals.requireKnownTo(definition);
    double endTime = end.orElse(goals.firstEnd(definition.defaultEnd()));
    Span span = Span.of(this, definition, endTime);
    return new RunDescription(
        model.name(),
        definition.parameters().values(),
        definition.lps(),
        engine,
        engine == Engine.SEQUENTIAL ? 1 : peers,
        exchange,
        Objects.requireNonNullElse(
            partition, definition.links().size() > 0 ? Partition.GRAPH : Partition.BLOCK),
        optimism,
        new Tuning(
            lazyCancellation,
            throttle,
            eventLimit,
            memoryBudget,
            adaptive,
            engine != Engine.SEQUENTIAL && Objects.requireNonNullElse(balance, adaptive)),
        seed,
        span.horizon(),
        span.automaticWarmup(),
        span.warmup(),
        endTime,
        goals.sampling(),
        goals.precisionFrom(endTime, span.horizon(), definition));
  }

  Settings with(Consumer<Settings> change) {
    try {
      Settings copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  private static double notNegative(String what, double value) {
    if (!(value >= 0)) {
      throw new InvalidInputException(
          what + " must be 0 or more, not " + Numbers.exact(value) + ".");
    }
    return Math.abs(value);
  }
}
