package dev.warpstep.internal.run.client;

import com.google.common.base.Suppliers;
import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.output.OutputFiles;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.kernel.placement.Placement;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.OutputSpec;
import dev.warpstep.internal.model.recording.EventLog;
import dev.warpstep.internal.run.peer.Leg;
import dev.warpstep.internal.run.peer.Peer;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.SequentialRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The client's side of one run: it claims the folder, starts the peers, and stores the result. */
public final class Launch {

  private static final int MOST_RETRIES = 3;
  private static final double CLUSTER_CHECKPOINT_SECONDS = 60;

  /** A way to run all peers of a plan to their end. */
  public interface Driver {
    List<PeerOutcome> runPeers(Plan plan) throws IOException;
  }

  private final long began = System.nanoTime();
  private final Settings settings;
  private final Definition definition;
  private final Supplier<HamaRuntime> runtime;
  private final Supplier<ModelIdentity> identity;
  private final @Nullable Supplier<Folder> folder;
  private @Nullable RunFolder claimed;
  private double earlierSeconds;

  public Launch(Settings settings) {
    this.settings = settings;
    EventLog log = settings.eventLog;
    if (log != null && settings.out == null) {
      throw new InvalidInputException("The event log needs an output folder to be written to.");
    }
    definition = log == null ? settings.define() : log.addTo(settings.define());
    identity = Suppliers.memoize(() -> Fingerprints.of(settings.model, definition));
    runtime = Suppliers.memoize(settings::runtime);
    String location = settings.out != null ? settings.out : settings.checkpointIn;
    folder = location == null ? null : Suppliers.memoize(() -> runtime.get().folder(location));
  }

  /** Runs the peers as a Hama job, or the sequential engine of a local run on this thread. */
  List<PeerOutcome> runJob(Plan plan) throws IOException {
    RunDescription run = plan.run();
    if (onCluster()) {
      return SimulationTask.submit(plan, runtime.get(), settings.warnings);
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
    try {
      RunDescription run = settings.describe(definition, settings.peers);
      definition.warnings().forEach(settings.warnings);
      Checkpoint from = settings.resumes ? checkpointToResume(run) : null;
      earlierSeconds = from == null ? 0 : from.seconds();
      if (onCluster()) {
        requireRoom(run.peers());
      }
      return runWithRetries(driver, plan(run, from, settings.resumes));
    } catch (IOException | UncheckedIOException e) {
      throw new SimulationException("The run's files could not be used: " + e.getMessage(), e);
    }
  }

  private Result runWithRetries(Driver driver, Plan first) throws IOException {
    Plan plan = first;
    for (int retry = 1; ; retry++) {
      try {
        return conclude(plan, driver.runPeers(plan));
      } catch (PeerLostException e) {
        int peers = onCluster() ? Math.min(settings.peers, runtime.get().capacity()) : 0;
        if (retry > MOST_RETRIES || peers == 0) {
          throw new SimulationException(
              e.getMessage()
                  + (peers == 0
                      ? " No task slot is left."
                      : " It was the last of " + retry + " tries.")
                  + (folder == null
                      ? ""
                      : " Any checkpoints to resume from are in " + folder.get() + "."),
              e);
        }
        Checkpoint from = newestCheckpoint().orElse(null);
        plan = plan(settings.describe(definition, peers), from, true);
        settings.warnings.accept(
            "%s Going on from time %s with %d peers (retry %d of %d)."
                .formatted(
                    e.getMessage(),
                    Numbers.exact(from == null ? 0 : from.time()),
                    plan.run().peers(),
                    retry,
                    MOST_RETRIES));
      }
    }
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
    return settings.conf != null && runtime.get().isCluster();
  }

  private Checkpoint checkpointToResume(RunDescription run) throws IOException {
    if (folder == null || settings.out == null) {
      throw new InvalidInputException("To resume a run, give its folder as the output.");
    }
    Checkpoint checkpoint = new Checkpoints(folder.get()).requireSound(settings.warnings);
    Fingerprints.requireSame(checkpoint, run, identity.get());
    if (run.end() < checkpoint.time()) {
      throw new InvalidInputException(
          "Cannot resume: the checkpoint is at time %s, after the end time %s."
              .formatted(Numbers.exact(checkpoint.time()), Numbers.exact(run.end())));
    }
    if (!checkpoint.keepsOutputs() && !definition.outputs().isEmpty()) {
      settings.warnings.accept(
          "The run began without an output folder, so its outputs are not stored.");
    }
    return checkpoint;
  }

  private Optional<Checkpoint> newestCheckpoint() throws IOException {
    return folder == null
        ? Optional.empty()
        : new Checkpoints(folder.get()).newestSound(settings.warnings);
  }

  private Plan plan(RunDescription run, @Nullable Checkpoint from, boolean goesOn)
      throws IOException {
    Leg leg = null;
    if (folder != null) {
      boolean storesRun = settings.out != null;
      if (storesRun) {
        claimed =
            goesOn
                ? RunFolder.reopen(folder.get(), run)
                : RunFolder.create(folder.get(), run, settings.overwrite);
      }
      double usual = onCluster() ? CLUSTER_CHECKPOINT_SECONDS : Double.POSITIVE_INFINITY;
      leg =
          new Leg(
              folder,
              HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt()),
              identity.get(),
              storesRun,
              settings.checkpointSeconds.orElse(usual),
              settings.eventLog,
              goesOn ? new Checkpoints(folder.get()).nextNumber() : 1,
              from);
    }
    Placement placement = Plan.firstPlacement(run, definition);
    return new Plan(
        run, settings.model, definition, placement, leg, settings.listener, settings.stopCondition);
  }

  private Result conclude(Plan plan, List<PeerOutcome> outcomes) throws IOException {
    ResultMerger merger = new ResultMerger(plan, outcomes);
    int checkpoints = outcomes.get(0).checkpoints();
    int segments = outcomes.get(0).segments();
    Optional<Fault> fault = merger.firstFault();
    if (fault.isPresent()) {
      // A finish handler's fault is ranked after all events, at infinity.
      keepLogBefore(Math.min(fault.get().time(), outcomes.get(0).ending().time()), plan, segments);
      throw fault.get().exception();
    }
    Result result = merger.merge(earlierSeconds + (System.nanoTime() - began) / 1e9);
    result.warnings().stream().skip(definition.warnings().size()).forEach(settings.warnings);
    Leg leg = plan.leg();
    if (leg == null) {
      return result;
    }
    boolean hasCheckpoints = checkpoints > 0 || leg.from() != null;
    if (leg.keepsOutputs()) {
      OutputFiles.merge(
          leg.folder().get(), definition.outputs(), leg.segments(segments, plan.run().peers()));
      if (!hasCheckpoints) {
        leg.folder().get().delete(RunFolder.OUTPUT_PARTS);
      }
    }
    if (claimed != null) {
      claimed.writeResult(result);
    } else if (hasCheckpoints && result.stopReason() != StopReason.INTERRUPTED) {
      leg.folder().get().delete(RunFolder.CHECKPOINTS);
    }
    return result;
  }

  /** Engines get different distances beyond a failure, so the log ends before its time. */
  private void keepLogBefore(double time, Plan plan, int segments) throws IOException {
    Leg leg = plan.leg();
    if (leg != null && leg.keepsOutputs()) {
      OutputFiles.mergeBefore(
          time,
          leg.folder().get(),
          definition.outputs().stream().filter(OutputSpec::log).toList(),
          leg.segments(segments, plan.run().peers()));
    }
  }
}
