package dev.warpstep.analysis.internal.report;

import dev.warpstep.InvalidInputException;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.StoredRun;
import java.util.List;
import java.util.stream.Collectors;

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
    if (runs.isEmpty()) {
      throw new InvalidInputException("A report needs at least one run.");
    }
    page(Run.load(runs)).write(out, overwrite);
  }

  private static Page page(List<Run> runs) {
    String models =
        runs.stream()
            .map(run -> run.description().model())
            .distinct()
            .collect(Collectors.joining(", "));
    return new Page(
        "Warpstep report: " + models,
        List.of(
            Findings.section(runs),
            SideBySide.figures(runs),
            TimeAdvance.section(runs),
            LoadMap.section(runs),
            Rollbacks.section(runs),
            ComputeAndWait.section(runs),
            BusiestLps.section(runs),
            ModelMetrics.section(runs),
            SideBySide.settings(runs)));
  }
}
