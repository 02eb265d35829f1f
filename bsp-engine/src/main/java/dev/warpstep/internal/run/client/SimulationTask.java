package dev.warpstep.internal.run.client;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Progress;
import dev.warpstep.RunDescription;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;
import dev.warpstep.internal.files.checkpoint.Checkpoint;
import dev.warpstep.internal.files.checkpoint.Checkpoints;
import dev.warpstep.internal.files.checkpoint.ModelIdentity;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.kernel.statistics.StatisticsPlan;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.recording.EventLog;
import dev.warpstep.internal.protocol.NullMessageRules;
import dev.warpstep.internal.run.peer.CheckpointSchedule;
import dev.warpstep.internal.run.peer.Leg;
import dev.warpstep.internal.run.peer.ModelSource;
import dev.warpstep.internal.run.peer.Peer;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import dev.warpstep.internal.run.peer.ProgressFrames;
import dev.warpstep.internal.run.peer.SequentialRun;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A simulation's peer in a cluster's task: the plan is packed by the client and rebuilt here. */
public final class SimulationTask implements TaskProgram {
  private static final int PROGRESS = 0;
  private static final int WARNING = 1;

  /** The peers of one process share the model. */
  private @Nullable Plan shared;

  /**
   * Runs a plan's peers as the tasks of a job, and returns their outcomes.
   *
   * @param claimFile a file that the tasks see only if they share the client's folder
   */
  static List<PeerOutcome> submit(
      Plan plan, Optional<String> claimFile, HamaRuntime runtime, Consumer<String> warnings) {
    RunDescription run = plan.run();
    Job job =
        new Job(
            run.model(),
            run.peers(),
            run.exchange(),
            SimulationTask.class,
            pack(plan, claimFile),
            List.of(plan.model().travellingType()),
            new Monitor(plan, warnings));
    List<Frame> frames = runtime.submit(job);
    return frames.stream().map(frame -> PeerOutcome.read(frame, plan)).toList();
  }

  @Override
  public Frame run(Frame input, Task task) throws IOException {
    Plan plan = planFrom(input, task);
    PeerOutcome outcome =
        plan.run().engine() == Engine.SEQUENTIAL
            ? SequentialRun.run(plan)
            : Peer.run(plan, task.transport());
    return outcome.toFrame();
  }

  private synchronized Plan planFrom(Frame input, Task task) throws IOException {
    if (shared == null) {
      shared = unpack(new FrameReader(input), task);
    }
    return shared;
  }

  private static Frame pack(Plan plan, Optional<String> claimFile) {
    Frame frame = new Frame();
    new PreparedSimulation(plan.run(), plan.model(), plan.definition()).write(frame);
    Leg leg = plan.leg();
    EventLog log = leg == null ? null : leg.log();
    frame.add(log == null ? 0 : 1);
    if (log != null) {
      log.write(frame);
    }
    if (leg != null) {
      Bytes.writeText(claimFile.orElseThrow(), frame);
      Bytes.writeText(leg.folder().get().uri(), frame);
      Bytes.writeText(leg.id(), frame);
      Bytes.writeText(leg.model().jar(), frame);
      Bytes.writeText(leg.ownFolder() == null ? "" : leg.ownFolder().uri(), frame);
      leg.schedule().write(frame);
      frame.add(leg.firstNumber());
      Bytes.writeText(leg.from() == null ? "" : leg.from().name(), frame);
    }
    return frame;
  }

  private static Plan unpack(FrameReader in, Task task) throws IOException {
    PreparedSimulation prepared = PreparedSimulation.read(in, task.classLoader());
    RunDescription run = prepared.run();
    ModelSource model = prepared.model();
    EventLog log = in.next() == 0 ? null : EventLog.read(in);
    Definition definition = log == null ? prepared.definition() : log.addTo(prepared.definition());
    return new Plan(
        run,
        model,
        definition,
        StatisticsPlan.of(definition, run, true),
        Plan.firstPlacement(run, definition),
        in.remaining() == 0 ? null : unpackLeg(in, task, Fingerprints.of(model, definition), log),
        progress -> task.report(packProgress(progress)),
        task::stopRequested,
        warning -> task.report(packWarning(warning)),
        NullMessageRules.CARRIERS,
        /* paced= */ true);
  }

  private static Leg unpackLeg(
      FrameReader in, Task task, ModelIdentity copy, @Nullable EventLog log) throws IOException {
    requireShared(Bytes.readText(in), task);
    Folder folder = task.folder(Bytes.readText(in));
    String id = Bytes.readText(in);
    ModelIdentity model =
        new ModelIdentity(copy.className(), Bytes.readText(in), copy.fingerprints());
    String ownUri = Bytes.readText(in);
    Folder own = ownUri.isEmpty() ? null : task.folder(ownUri);
    CheckpointSchedule schedule = CheckpointSchedule.read(in);
    long firstNumber = in.next();
    String from = Bytes.readText(in);
    Checkpoint checkpoint = from.isEmpty() ? null : new Checkpoints(folder).manifest(from);
    return new Leg(() -> folder, id, model, own, schedule, log, firstNumber, checkpoint);
  }

  private static void requireShared(String claimFile, Task task) throws IOException {
    int slash = claimFile.lastIndexOf('/');
    Folder folder = task.folder(claimFile.substring(0, slash + 1));
    if (!folder.contains(claimFile.substring(slash + 1))) {
      throw new InvalidInputException(
          "The machine of peer %d does not share %s with the client; give a folder on HDFS, or on a file system that all machines mount at that path."
              .formatted(task.transport().peer(), folder));
    }
  }

  private static Frame packWarning(String warning) {
    Frame frame = new Frame();
    frame.add(WARNING);
    Bytes.writeText(warning, frame);
    return frame;
  }

  private static Frame packProgress(Progress progress) {
    Frame frame = new Frame();
    frame.add(PROGRESS);
    ProgressFrames.write(progress, frame);
    return frame;
  }

  private record Monitor(Plan plan, Consumer<String> warnings) implements Job.Monitor {
    @Override
    public void report(Frame report) {
      FrameReader in = new FrameReader(report);
      if (in.next() == WARNING) {
        plan.warnings().accept(Bytes.readText(in));
      } else {
        plan.listener().accept(ProgressFrames.read(in));
      }
    }

    @Override
    public boolean stopRequested() {
      return plan.stopCondition().getAsBoolean();
    }

    @Override
    public void warn(String warning) {
      warnings.accept(warning);
    }
  }
}
