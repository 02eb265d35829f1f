package dev.warpstep.internal.files.result;

import dev.warpstep.Engine;
import dev.warpstep.InvalidInputException;
import dev.warpstep.Result;
import dev.warpstep.RunDescription;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.trace.Trace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * A run as its folder holds it.
 *
 * @param folder where it is stored
 * @param description what was run
 * @param result the outcome; empty if the run failed or is still going
 * @param resumed whether it had earlier legs, which its result counts and its trace does not
 */
public record StoredRun(
    Folder folder, RunDescription description, Optional<Result> result, boolean resumed) {
  /**
   * Returns the run in the folder or, if it has none, those in its direct subfolders by name.
   *
   * @throws InvalidInputException if there is no run, or one cannot be read
   */
  public static List<StoredRun> findIn(Folder folder) {
    try {
      if (holdsRun(folder)) {
        return List.of(read(folder));
      }
      List<String> names = folder.list();
      List<StoredRun> runs = new ArrayList<>();
      for (String name : names) {
        if (!Destination.isReplacement(name) && holdsRun(folder.folder(name))) {
          runs.add(read(folder.folder(name)));
        }
      }
      if (runs.isEmpty()) {
        throw new InvalidInputException(folder + whyNoRun(folder, names));
      }
      return List.copyOf(runs);
    } catch (IOException e) {
      throw new InvalidInputException("Cannot read " + folder + ": " + e.getMessage() + ".", e);
    }
  }

  /** Returns the run of a folder whose result is known, and so need not be read. */
  public static StoredRun of(Folder folder, Result result) throws IOException {
    return new StoredRun(folder, result.run(), Optional.of(result), wasResumed(folder));
  }

  /** Reads some metrics' series, if the run recorded any and its file is still there. */
  public TimeSeries series(List<String> metrics) {
    try {
      return description.sampling().isPresent() && folder.contains(SeriesFile.NAME)
          ? SeriesFile.read(folder, metrics)
          : TimeSeries.NONE;
    } catch (IOException e) {
      throw new InvalidInputException("Cannot read " + folder + ": " + e.getMessage() + ".", e);
    }
  }

  /** Reads the trace, which a sequential run does not have. */
  public Trace trace() {
    if (description.engine() == Engine.SEQUENTIAL) {
      return Trace.NONE;
    }
    OptionalLong supersteps =
        result.stream()
            .filter(known -> !resumed)
            .mapToLong(known -> known.supersteps().total())
            .findAny();
    return Trace.read(folder, description.peers(), supersteps);
  }

  private static boolean holdsRun(Folder folder) throws IOException {
    FolderClaim.settle(folder);
    return folder.contains(RunFolder.RESULT)
        ? ResultKind.in(folder) == ResultKind.RUN
        : folder.contains(RunFolder.RUN);
  }

  private static String whyNoRun(Folder folder, List<String> names) throws IOException {
    if (ResultKind.isEstimateIn(folder)) {
      return " holds an estimate, not a run; 'estimate' writes its report itself.";
    }
    String fault =
        names.isEmpty()
            ? " is empty or does not exist"
            : " holds no run.json, nor does a folder directly in it";
    return fault + "; give a folder that --out wrote.";
  }

  private static StoredRun read(Folder folder) throws IOException {
    return folder.contains(RunFolder.RESULT)
        ? of(folder, ResultJson.read(folder, RunFolder.RESULT))
        : new StoredRun(
            folder,
            Fields.read(folder, RunFolder.RUN, RunJson::read),
            Optional.empty(),
            wasResumed(folder));
  }

  private static boolean wasResumed(Folder folder) throws IOException {
    return folder.contains(RunFolder.EARLIER + "/1");
  }
}
