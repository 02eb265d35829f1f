package dev.warpstep.internal.run.client;

import com.google.common.base.Strings;
import dev.warpstep.Progress;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.hama.yarn.MasterProgram;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.Destination;
import dev.warpstep.internal.files.result.ResultJson;
import dev.warpstep.internal.files.result.ResultKind;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.model.recording.EventLog;
import dev.warpstep.internal.run.peer.ProgressFrames;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A whole run in an application master: its stages, its retries and its files. So the run needs its
 * client for nothing, and may be left going.
 */
public final class RemoteRun implements MasterProgram {
  /** What a run's summary in YARN ends with, before the folder. */
  static final String STORED_IN = " Stored in ";

  /**
   * What a master's run has beyond the user's settings.
   *
   * @param handover null for a run that has no folder
   */
  record Hosting(HamaRuntime runtime, @Nullable Handover handover, boolean followsLoss) {}

  /** Packs settings whose folders are given by their URIs. */
  static Frame request(
      Settings settings, PreparedSimulation prepared, @Nullable Handover handover) {
    Frame frame = new Frame();
    prepared.write(frame);
    frame.add(settings.goals.metrics().size());
    settings.goals.metrics().forEach(metric -> Bytes.writeText(metric, frame));
    frame.addDouble(settings.warmup.orElse(Double.NaN));
    frame.addDouble(settings.checkpointSeconds.orElse(Double.NaN));
    frame.add(settings.automaticWarmup ? 1 : 0);
    frame.add(settings.resumes ? 1 : 0);
    Bytes.writeText(Strings.nullToEmpty(settings.out), frame);
    Bytes.writeText(Strings.nullToEmpty(settings.checkpointIn), frame);
    frame.add(settings.eventLog == null ? 0 : 1);
    if (settings.eventLog != null) {
      settings.eventLog.write(frame);
    }
    if (handover != null) {
      handover.write(frame);
    }
    return frame;
  }

  @Override
  public Answer run(Frame request, Host host) throws IOException {
    Settings settings = unpack(new FrameReader(request), host);
    Result result =
        settings
            .onWarning(host::warn)
            .stopWhen(host::stopRequested)
            .onProgress(progress -> show(progress, host))
            .run();
    boolean stopped = result.stopReason() == StopReason.INTERRUPTED;
    String folder = settings.out;
    if (folder == null && settings.checkpointIn != null && (stopped || !host.isFollowed())) {
      folder = settings.checkpointIn;
      if (!stopped) {
        keep(result, host.site().folder(folder));
      }
    }
    Frame words = new Frame();
    ResultJson.write(result, words);
    String summary =
        (stopped
                ? "It can be resumed from time " + Numbers.exact(result.time())
                : "Digest " + result.digest())
            + ".";
    return new Answer(
        words,
        summary + (folder == null ? " The result was not to be stored." : STORED_IN + folder),
        stopped);
  }

  /** A result that was to be printed only must outlive a client that has gone. */
  private static void keep(Result result, Folder folder) throws IOException {
    try (Destination destination =
        Destination.claim(folder, ResultKind.RUN, /* overwrite= */ false)) {
      RunFolder run = new RunFolder(destination);
      run.beginLeg(result.run());
      run.writeResult(result);
    }
  }

  private static void show(Progress progress, Host host) {
    Frame report = new Frame();
    ProgressFrames.write(progress, report);
    host.report(report);
    host.showProgress(progress.time() / progress.end());
  }

  private static Settings unpack(FrameReader in, Host host) throws IOException {
    PreparedSimulation prepared = PreparedSimulation.read(in, RemoteRun.class.getClassLoader());
    RunDescription run = prepared.run();
    String[] metrics = new String[(int) in.next()];
    Arrays.setAll(metrics, index -> Bytes.readText(in));
    Simulation described =
        DescribedRun.applyTo(new Settings(prepared.model()).metrics(metrics), run)
            .peers(run.peers());
    Simulation withEngine =
        run.tuning().adaptive() ? described.automaticEngine() : described.engine(run.engine());
    return ((Settings) withEngine)
        .reusing(prepared.definition())
        .with(
            copy -> {
              copy.warmup = optionalNumber(in);
              copy.checkpointSeconds = optionalNumber(in);
              copy.automaticWarmup = in.next() == 1;
              copy.resumes = in.next() == 1;
              copy.out = Strings.emptyToNull(Bytes.readText(in));
              copy.checkpointIn = Strings.emptyToNull(Bytes.readText(in));
              copy.eventLog = in.next() == 0 ? null : EventLog.read(in);
              copy.hosting =
                  new Hosting(
                      new HamaRuntime(host.site(), host.containers()),
                      in.remaining() == 0 ? null : Handover.read(in),
                      host.followsLoss());
            });
  }

  private static OptionalDouble optionalNumber(FrameReader in) {
    double number = in.nextDouble();
    return Double.isNaN(number) ? OptionalDouble.empty() : OptionalDouble.of(number);
  }
}
