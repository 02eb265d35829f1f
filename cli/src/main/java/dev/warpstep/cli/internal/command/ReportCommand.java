package dev.warpstep.cli.internal.command;

import dev.warpstep.analysis.Report;
import dev.warpstep.cli.internal.option.StorageOptions;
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

  @Override
  void execute() {
    Report local =
        Report.of(locations.toArray(String[]::new))
            .out(out == null ? locations.get(0) : out)
            .overwrite(storage.overwrite());
    Report report = storage.site().conf().map(local::conf).orElse(local);
    String page = report.write();
    print(
        () -> "Report: " + page,
        () -> newDocument().put("report", page).put("runCount", report.runCount()));
  }
}
