package dev.warpstep.cli.internal.command;

import dev.warpstep.analysis.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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

  @Option(names = "--overwrite", description = "Replace an existing report.")
  private boolean overwrite;

  @Option(
      names = "--conf",
      paramLabel = "DIR",
      description = "A folder of Hadoop configuration, for folders on HDFS.")
  private @Nullable Path conf;

  @Override
  void execute() {
    Report local =
        Report.of(locations.toArray(String[]::new))
            .out(out == null ? locations.get(0) : out)
            .overwrite(overwrite);
    Report report = conf == null ? local : local.conf(conf);
    String page = report.write();
    print(
        () -> "Report: " + page,
        () -> newDocument().put("report", page).put("runCount", report.runCount()));
  }
}
