package dev.warpstep.internal.run.client;

import dev.warpstep.Exchange;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.hama.yarn.Application;
import dev.warpstep.internal.bsp.hama.yarn.Request;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.model.declaration.Definition;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of a {@link RemoteRun}: it checks the settings, claims the folder and submits.
 */
public final class YarnLaunch {
  private final Settings settings;
  private final HamaRuntime runtime;
  private final Definition definition;

  YarnLaunch(Settings given) {
    given.requireFolderIfNeeded();
    runtime = given.runtime();
    Definition defined = given.define();
    Settings switched =
        given.resumes ? LaterSwitches.turnOff(given, defined, () -> runtime) : given;
    definition = switched.parameters.equals(given.parameters) ? defined : switched.define();
    settings =
        switched
            .with(
                copy -> {
                  copy.out = uriOf(given.out, runtime);
                  copy.checkpointIn = uriOf(given.checkpointIn, runtime);
                })
            .withFolderFor(definition);
  }

  /** Submits a new or a resumed run and leaves it going. Returns the application's id. */
  public static String detach(Simulation simulation, boolean resumes) {
    YarnLaunch launch =
        new YarnLaunch(((Settings) simulation).with(copy -> copy.resumes = resumes));
    return launch.submit(Request.Attendance.NONE, Application::id);
  }

  Result run() {
    return submit(
        Request.Attendance.EXPECTED,
        application ->
            new FollowedRun(application, runtime)
                .await(settings.listener, settings.warnings, settings.stopCondition));
  }

  private <T> T submit(Request.Attendance attendance, Function<Application, T> then) {
    RunDescription run = settings.describe(definition, settings.peers);
    List<Class<?>> classes = List.of(settings.model.travellingType());
    String location = settings.out != null ? settings.out : settings.checkpointIn;
    if (location == null && run.precision().isPresent()) {
      throw new InvalidInputException(
          "On YARN a precision needs a folder, for the checkpoints between its stages.");
    }
    List<Folder> folders = Stream.ofNullable(location).map(runtime::folder).toList();
    try (RunStore store =
        folders.isEmpty()
            ? null
            : new RunStore(settings, definition, () -> folders.get(0), /* onCluster= */ true)) {
      Frame input =
          RemoteRun.request(
              settings,
              new PreparedSimulation(run, settings.model, definition),
              store == null ? null : store.handOver());
      Request request =
          new Request(
              run.model(),
              RemoteRun.class,
              input,
              run.peers(),
              run.exchange() == Exchange.HAMA,
              classes,
              folders,
              attendance);
      try (Application application = runtime.yarn().submit(request)) {
        if (store != null && attendance == Request.Attendance.NONE) {
          store.leaveClaim();
        }
        return then.apply(application);
      }
    } catch (IOException e) {
      throw new SimulationException("The run's files could not be used: " + e.getMessage(), e);
    }
  }

  private static @Nullable String uriOf(@Nullable String location, HamaRuntime runtime) {
    return location == null ? null : runtime.folder(location).uri();
  }
}
