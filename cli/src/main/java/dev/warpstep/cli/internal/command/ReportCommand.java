package dev.warpstep.cli.internal.command;

import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.cli.internal.option.StorageOptions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.StoredRun;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep report}. */
@Command(name = "report", description = "Write report.html from stored runs.")
public final class ReportCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folder of a run, or a folder of such folders.")
  private List<String> locations = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html here (default: the first DIR).")
  private @Nullable String out;

  @Mixin private StorageOptions storage = new StorageOptions();

  static String reportIn(Folder folder) {
    return folder.folder(RunFolder.REPORT).toString();
  }

  @Override
  void execute() throws IOException {
    List<StoredRun> runs = new ArrayList<>();
    for (String location : locations) {
      runs.addAll(StoredRun.findIn(storage.folder(location)));
    }
    Folder folder = storage.folder(out == null ? locations.get(0) : out);
    RunReport.write(runs, folder, storage.overwrite());
    String report = reportIn(folder);
    print(
        () -> "Report: " + report,
        () -> newDocument().put("report", report).put("runCount", runs.size()));
  }
}
