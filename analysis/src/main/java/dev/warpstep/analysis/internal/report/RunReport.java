package dev.warpstep.analysis.internal.report;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.StoredRun;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report on one or more stored runs, from their files alone. */
public final class RunReport {
  private RunReport() {}

  /**
   * Writes report.html, with the runs in the given order.
   *
   * @throws InvalidInputException if a trace cannot be read, the folder cannot be written, or it
   *     holds a report that may not be overwritten
   */
  public static void write(List<StoredRun> runs, Folder out, boolean overwrite) {

    page(Run.load(runs)).write(out, overwrite);
  }

  /** Writes a run's report into its own folder, as one that any other may replace. */
  public static void writeOwn(StoredRun run) {
    page(Run.load(List.of(run))).writeReplaceable(run.folder());
  }

  public static String locationIn(Folder folder) {
    return folder.folder(RunFolder.REPORT).toString();
  }

  private static Page page(List<Run> runs) {
    String models =
        runs.stream()
            .map(run -> run.description().model())
            .distinct()
            .collect(Collectors.joining(", "));
    List<Section> ofModel = ModelResults.sections(runs);
    List<Section> ofEngines =
        List.of(
            Findings.section(runs),
            SideBySide.figures(runs),
            TimeAdvance.section(runs),
            LoadMap.section(runs),
            Rollbacks.section(runs),
            ComputeAndWait.section(runs),
            BusiestLps.section(runs));
    boolean comparesEngines =
        ComparableRuns.among(runs).stream().anyMatch(group -> group.entries().size() > 1);
    return new Page(
        "Warpstep report: " + models,
        Stream.of(
                List.of(ModelResults.warnings(runs)),
                comparesEngines ? ofEngines : ofModel,
                comparesEngines ? ofModel : ofEngines,
                List.of(SideBySide.settings(runs)))
            .flatMap(List::stream)
            .toList());
  }
}
