package dev.warpstep.analysis;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A report on stored runs, as one HTML file. It is immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * Simulation.of(Bank.class).out("results").run();
 * String page = Report.of("results").write();
 * }</pre>
 */
public final class Report {
  private final List<String> folders;
  private final Optional<Path> conf;
  private final String out;
  private final boolean overwrite;

  private Report(List<String> folders, Optional<Path> conf, String out, boolean overwrite) {
    this.folders = folders;
    this.conf = conf;
    this.out = out;
    this.overwrite = overwrite;
  }

  /** Starts from folders, by path or Hadoop URI, each of which holds a run or folders of runs. */
  public static Report of(String... folders) {
    if (folders.length == 0) {
      throw new InvalidInputException("A report needs at least one run.");
    }
    return new Report(List.of(folders), Optional.empty(), folders[0], false);
  }

  /** Reads Hadoop's site files from this folder. */
  public Report conf(Path folder) {
    return new Report(folders, Optional.of(folder), out, overwrite);
  }

  /** Sets the folder for {@code report.html}. The default is the first of the runs'. */
  public Report out(String location) {
    return new Report(folders, conf, location, overwrite);
  }

  /**
   * Allows replacing a report. By default that is refused, but for the one that {@code warpstep
   * run} writes.
   */
  public Report overwrite(boolean overwrite) {
    return new Report(folders, conf, out, overwrite);
  }

  /** Returns how many runs the folders hold. */
  public int runCount() {
    return runsIn(runtime()).size();
  }

  /**
   * Writes the report, and returns where it is.
   *
   * @throws InvalidInputException if a run cannot be read or the report cannot be written
   */
  public String write() {
    HamaRuntime runtime = runtime();
    List<StoredRun> runs = runsIn(runtime);
    Folder folder = runtime.folder(out);
    RunReport.write(runs, folder, overwrite);
    return RunReport.locationIn(folder);
  }

  private HamaRuntime runtime() {
    return conf.map(HamaRuntime::forFilesOf).orElseGet(HamaRuntime::local);
  }

  private List<StoredRun> runsIn(HamaRuntime runtime) {
    return folders.stream()
        .flatMap(folder -> StoredRun.findIn(runtime.folder(folder)).stream())
        .toList();
  }
}
