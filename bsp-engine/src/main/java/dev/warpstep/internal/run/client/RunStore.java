package dev.warpstep.internal.run.client;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.files.output.OutputFiles;
import dev.warpstep.internal.files.output.Segment;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.EarlierFiles;
import dev.warpstep.internal.files.result.FolderClaim;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.SeriesFile;
import dev.warpstep.internal.kernel.shard.Fault;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.declaration.OutputSpec;
import dev.warpstep.internal.run.peer.CheckpointSchedule;
import dev.warpstep.internal.run.peer.Leg;
import dev.warpstep.internal.run.peer.PeerOutcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The client's part in a run's files: it claims the folder, begins each leg, and stores the end.
 */
final class RunStore implements AutoCloseable {

  private final Settings settings;
  private final Definition definition;
  private final ModelIdentity identity;
  private CheckpointSchedule schedule;

  /** Where the checkpoints go. */
  private final Supplier<Folder> folder;

  private final @Nullable Destination destination;
  private final @Nullable RunFolder runFolder;
  private volatile @Nullable FolderClaim claim;
  private @Nullable Path temporary;
  private boolean claimIsLeft;

  /**
   * Claims the folder. One that is only for default checkpoints is not touched before the first, so
   * a short run writes nothing.
   */
  RunStore(Settings settings, Definition definition, Supplier<Folder> given, boolean onCluster)
      throws IOException {
    this.settings = settings;
    this.definition = definition;
    Handover handover = settings.hosting == null ? null : settings.hosting.handover();
    ModelIdentity here = Fingerprints.of(settings.model, definition);
    identity = handover == null ? here : here.in(handover.jar());
    if (handover != null) {
      handover.releaseClaimOn(given.get(), Objects.requireNonNull(settings.hosting).followsLoss());
    }
    schedule = CheckpointSchedule.of(settings.checkpointSeconds, onCluster);
    if (settings.out == null) {
      destination = null;
      runFolder = null;
      if (onCluster || schedule.given() || settings.goals.precision().isPresent()) {
        claim = FolderClaim.on(given.get());
      }
      folder = () -> claimed(given.get());
    } else {
      destination =
          handover == null
              ? claim(given.get())
              : Destination.takeOver(given.get(), handover.replacement());
      runFolder = new RunFolder(destination);
      Folder work = destination.work();
      folder = () -> work;
      claim = destination.claim();
    }
  }

  /** Any peer may be the first to need the folder. A run goes on if it cannot be had. */
  private synchronized Folder claimed(Folder spare) {
    try {
      claim = claim == null ? FolderClaim.on(spare) : claim;
      return spare;
    } catch (InvalidInputException e) {
      throw new UncheckedIOException(
          String.valueOf(e.getMessage()).replaceFirst("\\.$", ""), new IOException(e));
    }
  }

  /** Returns a store for the checkpoints between the stages of a local run that has no folder. */
  static RunStore temporary(Settings settings, Definition definition, HamaRuntime runtime)
      throws IOException {
    Path temporary = Files.createTempDirectory("warpstep-stages-");
    Folder folder = runtime.folder(temporary.toUri().toString());
    RunStore store = new RunStore(settings, definition, () -> folder, false);
    store.temporary = temporary;
    store.schedule = CheckpointSchedule.NEVER;
    return store;
  }

  /** Returns the location of a file that is there for as long as the run is. */
  Optional<String> claimFile() {
    return Optional.ofNullable(claim).map(FolderClaim::fileUri);
  }

  Folder folder() {
    return folder.get();
  }

  /** Returns what an application master needs to go on with the folder, which must be claimed. */
  Handover handOver() throws IOException {
    return new Handover(
        Objects.requireNonNull(claim).fileName(),
        Optional.ofNullable(destination).flatMap(Destination::replacement),
        new Checkpoints(folder()).nextNumber(),
        identity.jar());
  }

  /** Lets the claim outlast this store, for the master that has yet to take it over. */
  void leaveClaim() {
    claimIsLeft = true;
  }

  /** Returns the newest sound checkpoint that an earlier master of this application wrote. */
  Optional<Checkpoint> checkpointOfLostMaster() throws IOException {
    RemoteRun.Hosting hosting = settings.hosting;
    Handover handover = hosting == null || !hosting.followsLoss() ? null : hosting.handover();
    return handover == null
        ? Optional.empty()
        : new Checkpoints(folder())
            .newestSound(settings.warnings)
            .filter(found -> Checkpoints.numberOf(found.name()) >= handover.firstCheckpoint());
  }

  /** Returns nothing if the run must begin again, since going on would keep wrong results. */
  @Nullable Checkpoint checkpointToResume(RunDescription run) throws IOException {
    Checkpoint checkpoint = new Checkpoints(folder()).requireSound(settings.warnings);
    Fingerprints.requireSame(checkpoint, run, settings.model, definition, identity);
    if (run.end() < checkpoint.time()) {
      throw new InvalidInputException(
          "Cannot resume: the checkpoint is at time %s, after the end time %s."
              .formatted(Numbers.exact(checkpoint.time()), Numbers.exact(run.end())));
    }
    if (Fingerprints.isCorrectedSince(checkpoint, identity)) {
      settings.warnings.accept(
          "This release corrects the results of this model, so the run begins again at time 0, and not from the earlier release's checkpoint at time %s."
              .formatted(Numbers.exact(checkpoint.time())));
      return null;
    }
    if (!checkpoint.keepsOutputs() && !definition.outputs().isEmpty()) {
      settings.warnings.accept(
          "The run began without an output folder, so its outputs are not stored.");
    }
    return checkpoint;
  }

  /** Returns the newest sound checkpoint of those that a leg has started from or written. */
  Optional<Checkpoint> newestCheckpointOf(Leg leg) throws IOException {
    return new Checkpoints(folder())
        .newestSound(settings.warnings)
        .filter(found -> leg.from() != null || found.name().endsWith(leg.id()));
  }

  Leg beginLeg(RunDescription run, @Nullable Checkpoint from) throws IOException {
    return new Leg(
        folder,
        HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt()),
        identity,
        runFolder == null ? null : runFolder.beginLeg(run),
        schedule,
        settings.eventLog,
        claim == null ? 1 : new Checkpoints(folder()).nextNumber(),
        from);
  }

  void withdrawLeg() throws IOException {
    if (runFolder != null) {
      runFolder.withdrawLeg();
    }
  }

  /** Stores a leg's outputs and result, or fails with an exception that carries the result. */
  void finish(Leg leg, List<PeerOutcome> outcomes, Result result) {
    Optional<String> lostRows = firstOf(outcomes, PeerOutcome.Stored::failure);
    if (lostRows.isPresent()) {
      throw unstored(lostRows.get(), null, result);
    }
    boolean hasCheckpoints = outcomes.get(0).stored().checkpoints() > 0 || leg.from() != null;
    try {
      mergeBefore(Double.POSITIVE_INFINITY, definition.outputs(), leg, outcomes);
      if (leg.keepsOutputs() && !hasCheckpoints) {
        folder().delete(RunFolder.OUTPUT_PARTS);
      }
      if (runFolder != null) {
        runFolder.writeResult(result);
      } else if (claim != null && result.stopReason() != StopReason.INTERRUPTED) {
        folder().delete(RunFolder.CHECKPOINTS);
      }
    } catch (IOException e) {
      throw unstored(WriteException.sentence(folder(), e), e, result);
    }
    whereabouts().ifPresent(settings.warnings);
    requireWhole(outcomes, result);
  }

  /** Fails a run that lacks a file which it was to leave. */
  private void requireWhole(List<PeerOutcome> outcomes, Result result) {
    boolean stopped = result.stopReason() == StopReason.INTERRUPTED;
    Optional<String> lack =
        firstOf(outcomes, PeerOutcome.Stored::checkpointFailure)
            .filter(cause -> stopped || runFolder != null)
            .map(
                cause ->
                    cause
                        + (stopped
                            ? " The run was stopped, and has no checkpoint of that time."
                            : " The result is stored, but not the last checkpoint."))
            .or(
                () ->
                    firstOf(outcomes, PeerOutcome.Stored::traceFailure)
                        .map(cause -> cause + " The result is stored, but not the whole trace."));
    if (lack.isPresent()) {
      throw new SimulationException(lack.get(), null, result);
    }
  }

  /**
   * Keeps the event log of a failed leg. Engines get different distances beyond a failure, so it
   * ends before its time.
   */
  void fail(Leg leg, List<PeerOutcome> outcomes, Fault fault) {
    // A finish handler's fault is ranked after all events, at infinity.
    double time = Math.min(fault.time(), outcomes.get(0).ending().time());
    List<OutputSpec> logs = definition.outputs().stream().filter(OutputSpec::log).toList();
    try {
      if (destination != null) {
        destination.markFailed(String.valueOf(fault.exception().getMessage()));
      }
      if (!logs.isEmpty()
          && leg.ownFolder() != null
          && firstOf(outcomes, PeerOutcome.Stored::failure).isEmpty()) {
        mergeBefore(time, logs, leg, outcomes);
        if (destination != null && !leg.ownFolder().uri().equals(destination.folder().uri())) {
          settings.warnings.accept(
              "The event log is in " + leg.ownFolder().folder(RunFolder.OUTPUT) + ".");
        }
      }
    } catch (IOException e) {
      // The model's failure is the one that matters.
      settings.warnings.accept(WriteException.sentence(folder(), e));
    }
  }

  @Override
  public void close() throws IOException {
    if (claimIsLeft) {
      return;
    }
    if (destination != null) {
      destination.close();
    } else if (claim != null) {
      claim.close();
    }
    if (temporary != null) {
      MoreFiles.deleteRecursively(temporary, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private Destination claim(Folder given) throws IOException {
    if (settings.goals.sampling().isPresent()) {
      EarlierFiles.requireRoomFor(List.of(SeriesFile.NAME), given);
    }
    return settings.resumes
        ? reclaim(given)
        : Destination.claim(given, ResultKind.RUN, settings.overwrite);
  }

  /** A folder with nothing to resume is refused before a claim would create it. */
  private static Destination reclaim(Folder folder) throws IOException {
    if (folder.list().isEmpty()) {
      new Checkpoints(folder).requireManifest();
    }
    return Destination.reclaim(folder);
  }

  private Optional<String> whereabouts() {
    return Optional.ofNullable(destination).flatMap(Destination::whereabouts);
  }

  private static Optional<String> firstOf(
      List<PeerOutcome> outcomes, Function<PeerOutcome.Stored, Optional<String>> failure) {
    return outcomes.stream()
        .flatMap(outcome -> failure.apply(outcome.stored()).stream())
        .findFirst();
  }

  private void mergeBefore(
      double time, List<OutputSpec> outputs, Leg leg, List<PeerOutcome> outcomes)
      throws IOException {
    if (leg.ownFolder() != null && leg.keepsOutputs()) {
      List<Segment> segments = leg.segments(outcomes.get(0).stored().segments(), outcomes.size());
      OutputFiles.mergeBefore(time, folder(), outputs, segments, leg.ownFolder());
    }
  }

  private static SimulationException unstored(
      String failure, @Nullable IOException cause, Result result) {
    return new SimulationException(failure + " The run's result is not stored.", cause, result);
  }
}
