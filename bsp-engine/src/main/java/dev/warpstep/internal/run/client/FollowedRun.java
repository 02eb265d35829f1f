package dev.warpstep.internal.run.client;

import dev.warpstep.Progress;
import dev.warpstep.Result;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.hama.yarn.Application;
import dev.warpstep.internal.bsp.hama.yarn.ApplicationStatus;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.files.result.ResultJson;
import dev.warpstep.internal.files.result.StoredRun;
import dev.warpstep.internal.run.peer.ProgressFrames;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** A {@link RemoteRun} as any client sees it, whether or not that one submitted it. */
public record FollowedRun(Application application, HamaRuntime runtime) {
  /** Returns where an application that has ended says its result or its checkpoint is. */
  public static Optional<String> folderOf(ApplicationStatus status) {
    int start = status.diagnostics().indexOf(RemoteRun.STORED_IN);
    return status.state() == ApplicationStatus.State.FAILED || start < 0
        ? Optional.empty()
        : Optional.of(status.diagnostics().substring(start + RemoteRun.STORED_IN.length()));
  }

  /** Waits for the run's end, and returns its result. */
  public Result await(
      Consumer<Progress> listener, Consumer<String> warnings, BooleanSupplier stopCondition) {
    Optional<Frame> answer = application.follow(new Monitor(listener, warnings, stopCondition));
    try {
      return answer.isPresent() ? ResultJson.read(new FrameReader(answer.get())) : stored();
    } catch (IOException e) {
      throw new SimulationException("The result of " + application.id() + " is damaged.", e);
    }
  }

  private Result stored() {
    ApplicationStatus status = application.status();
    return folderOf(status)
        .filter(folder -> status.state() == ApplicationStatus.State.SUCCEEDED)
        .flatMap(folder -> StoredRun.findIn(runtime.folder(folder)).get(0).result())
        .orElseThrow(status::failure);
  }

  private record Monitor(
      Consumer<Progress> listener, Consumer<String> warnings, BooleanSupplier stopCondition)
      implements Job.Monitor {
    @Override
    public void report(Frame progress) {
      listener.accept(ProgressFrames.read(new FrameReader(progress)));
    }

    @Override
    public boolean stopRequested() {
      return stopCondition.getAsBoolean();
    }

    @Override
    public void warn(String warning) {
      warnings.accept(warning);
    }
  }
}
