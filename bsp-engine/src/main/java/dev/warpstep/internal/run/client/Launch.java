package dev.warpstep.internal.run.client;

import com.google.common.base.Suppliers;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.filesystem.Outages;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.recording.EventLog;
import dev.warpstep.internal.protocol.NullMessageRules;
import dev.warpstep.internal.run.peer.Leg;
import dev.warpstep.internal.run.peer.Peer;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.SequentialRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of one run: it starts the peers, retries if they are lost, and merges the
 * result.
 */
public final class Launch {
  /** How often in a row a run is tried again without having got to a new checkpoint. */
  private static final int MOST_RETRIES = 3;

  /** A way to run all peers of a plan to their end. */
  public interface Driver {
    List<PeerOutcome> runPeers(Plan plan) throws IOException;
  }

  private record Stage(Plan plan, List<PeerOutcome> outcomes) {}

  private final long began = System.nanoTime();

  /** The user's, with the first stage's warm-up and the end of the present stage. */
  private Settings settings;

  private final Definition definition;
  private final Supplier<HamaRuntime> runtime;
  private final List<String> peerWarnings = new ArrayList<>();
  private @Nullable RunStore store;
  private double earlierSeconds;

  public Launch(Settings settings) {
    this.settings = settings;
    settings.requireFolderIfNeeded();
    EventLog log = settings.eventLog;
    runtime = Suppliers.memoize(settings::runtime);
    Definition defined = settings.define();
    if (settings.resumes) {
      this.settings = LaterSwitches.turnOff(settings, defined, runtime);
      defined =
          this.settings.parameters.equals(settings.parameters) ? defined : this.settings.define();
    }
    definition = log == null ? defined : log.addTo(defined);
    this.settings = this.settings.withFolderFor(definition);
  }

  /** Runs the peers as a Hama job, or the sequential engine of a local run on this thread. */
  List<PeerOutcome> runJob(Plan plan) throws IOException {
    RunDescription run = plan.run();
    if (onCluster()) {
      Optional<String> claimFile = Optional.ofNullable(store).flatMap(RunStore::claimFile);
      return SimulationTask.submit(plan, claimFile, runtime.get(), settings.warnings);
    }
    if (run.engine() == Engine.SEQUENTIAL) {
      return List.of(SequentialRun.run(plan));
    }
    return run.tuning().adaptive()
        ? new AdaptiveLaunch(plan, runtime).runPeers()
        : runtime
            .get()
            .run(run.model(), run.peers(), run.exchange(), transport -> Peer.run(plan, transport));
  }

  public Result run(Driver driver) {
    return measure(driver).result();
  }

  MeasuredRun measure(Driver driver) {
    RunDescription run = settings.describe(definition, settings.peers);
    definition.warnings().forEach(settings.warnings);
    if (settings.warmup.isEmpty()
        && !run.automaticWarmup()
        && run.warmup() < definition.defaultWarmup()) {
      settings.warnings.accept(
          "The run ends before the model's warm-up of %s is over, so it has none."
              .formatted(Numbers.exact(definition.defaultWarmup())));
    }
    if (onCluster()) {
      requireRoom(run.peers());
    }
    try (RunStore opened = openStore(run)) {
      store = opened;
      Checkpoint from = opened == null ? null : startingPoint(opened, run);
      earlierSeconds = from == null ? 0 : from.seconds();
      if (settings.warmup.isEmpty()) {
        settings = (Settings) DescribedRun.applyWarmup(settings, from == null ? run : from.run());
      }
      run.precision()
          .ifPresent(precision -> settings = (Settings) settings.maxEnd(precision.maxEnd()));
      return runStages(driver, from);
    } catch (IOException | UncheckedIOException e) {
      throw new SimulationException("The run's files could not be used: " + e.getMessage(), e);
    }
  }

  private @Nullable Checkpoint startingPoint(RunStore opened, RunDescription run)
      throws IOException {
    Checkpoint own = opened.checkpointOfLostMaster().orElse(null);
    if (own == null) {
      return settings.resumes ? opened.checkpointToResume(run) : null;
    }
    // A run with a precision may have got to a later stage.
    settings = (Settings) settings.end(own.run().end());
    settings.warnings.accept("Going on from time " + Numbers.exact(own.time()) + ".");
    return own;
  }

  private @Nullable RunStore openStore(RunDescription run) throws IOException {
    String location = settings.out != null ? settings.out : settings.checkpointIn;
    if (location == null) {
      return run.precision().isPresent() && !onCluster()
          ? RunStore.temporary(settings, definition, runtime.get())
          : null;
    }
    return new RunStore(
        settings, definition, Suppliers.memoize(() -> runtime.get().folder(location)), onCluster());
  }

  /**
   * Each stage goes on from the checkpoint at the end of the one before. Without a precision there
   * is one.
   */
  private MeasuredRun runStages(Driver driver, @Nullable Checkpoint first) throws IOException {
    for (Checkpoint from = first; ; ) {
      Stage stage =
          runWithRetries(driver, plan(settings.describe(definition, settings.peers), from));
      requireNoFault(stage);
      ResultMerger merger = new ResultMerger(stage.plan(), stage.outcomes());
      OptionalDouble nextEnd = merger.nextEnd();
      if (nextEnd.isEmpty()) {
        return conclude(stage, merger);
      }
      settings = (Settings) settings.end(nextEnd.getAsDouble());
      from = newestCheckpointOf(stage.plan());
    }
  }

  private @Nullable Checkpoint newestCheckpointOf(Plan plan) throws IOException {
    Leg leg = plan.leg();
    return store == null || leg == null ? null : store.newestCheckpointOf(leg).orElse(null);
  }

  private Stage runWithRetries(Driver driver, Plan first) throws IOException {
    Plan plan = first;
    for (int retry = 1; ; retry++) {
      try {
        return new Stage(plan, driver.runPeers(plan));
      } catch (InvalidInputException refusal) {
        if (store != null && retry == 1) {
          store.withdrawLeg();
        }
        throw refusal;
      } catch (RuntimeException e) {
        if (!(e instanceof PeerLostException) && !Outages.explain(e)) {
          throw e;
        }
        Leg leg = plan.leg();
        Checkpoint from = newestCheckpointOf(plan);
        retry = leg != null && timeOf(from) > timeOf(leg.from()) ? 1 : retry;
        peerWarnings.clear();
        plan = planRetry(e, from, retry);
      }
    }
  }

  private Plan planRetry(RuntimeException loss, @Nullable Checkpoint from, int retry)
      throws IOException {
    int peers = onCluster() ? Math.min(settings.peers, runtime.get().capacity()) : settings.peers;
    if (retry > MOST_RETRIES || peers == 0) {
      throw new SimulationException(
          loss.getMessage()
              + (peers == 0
                  ? " No task slot is left."
                  : " It was the last of " + retry + " tries with no new checkpoint.")
              + (store == null
                  ? ""
                  : " Any checkpoints to resume from are in " + store.folder() + "."),
          loss);
    }
    Plan plan = plan(settings.describe(definition, peers), from);
    settings.warnings.accept(
        "%s Going on from time %s with %d peers (retry %d of %d)."
            .formatted(
                loss.getMessage(),
                Numbers.exact(timeOf(from)),
                plan.run().peers(),
                retry,
                MOST_RETRIES));
    return plan;
  }

  private static double timeOf(@Nullable Checkpoint checkpoint) {
    return checkpoint == null ? 0 : checkpoint.time();
  }

  /** Asked before the folder is claimed, so that a mistake leaves it as it was. */
  private void requireRoom(int peers) {
    int capacity = runtime.get().capacity();
    if (peers > capacity) {
      throw new InvalidInputException(
          "The cluster has room for " + capacity + " peers, not " + peers + ".");
    }
  }

  private boolean onCluster() {
    return (settings.conf != null || settings.hosting != null) && runtime.get().isCluster();
  }

  private Plan plan(RunDescription run, @Nullable Checkpoint from) throws IOException {
    return new Plan(
        run,
        settings.model,
        definition,
        StatisticsPlan.of(definition, run, settings.judgesIntervals),
        Plan.firstPlacement(run, definition),
        store == null ? null : store.beginLeg(run, from),
        settings.listener,
        settings.stopCondition,
        this::warnForPeer,
        NullMessageRules.CARRIERS,
        /* paced= */ true);
  }

  private synchronized void warnForPeer(String warning) {
    if (peerWarnings.contains(warning)) {
      return;
    }
    peerWarnings.add(warning);
    Objects.requireNonNullElse(settings.peerWarnings, settings.warnings).accept(warning);
  }

  private void requireNoFault(Stage stage) {
    Optional<Fault> fault = ResultMerger.firstFault(stage.outcomes());
    Leg leg = stage.plan().leg();
    if (fault.isPresent()) {
      if (store != null && leg != null) {
        store.fail(leg, stage.outcomes(), fault.get());
      }
      throw fault.get().exception();
    }
  }

  private MeasuredRun conclude(Stage stage, ResultMerger merger) {
    List<String> told =
        Stream.concat(definition.warnings().stream(), peerWarnings.stream()).toList();
    MeasuredRun measured = merger.merge(told, earlierSeconds + (System.nanoTime() - began) / 1e9);
    measured.result().warnings().stream().skip(told.size()).forEach(settings.warnings);
    Leg leg = stage.plan().leg();
    if (store != null && leg != null) {
      store.finish(leg, stage.outcomes(), measured.result());
    }
    return measured;
  }
}
