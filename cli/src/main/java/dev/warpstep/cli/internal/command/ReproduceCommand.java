package dev.warpstep.cli.internal.command;

import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Reproduction;
import dev.warpstep.analysis.internal.papers.StoredStudy;
import dev.warpstep.analysis.internal.papers.Study;
import dev.warpstep.analysis.internal.papers.StudyIndex;
import dev.warpstep.analysis.internal.papers.ferscha.FerschaStudy;
import dev.warpstep.analysis.internal.papers.gupta.GuptaStudy;
import dev.warpstep.analysis.internal.papers.marin.MarinStudy;
import dev.warpstep.analysis.internal.papers.nicol.NicolStudy;
import dev.warpstep.analysis.internal.papers.wang.WangStudy;
import dev.warpstep.analysis.internal.report.RunReport;
import dev.warpstep.cli.internal.display.Table;
import dev.warpstep.cli.internal.option.OptionValues;
import dev.warpstep.cli.internal.option.StorageOptions;
import dev.warpstep.internal.base.text.Suggestions;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code warpstep reproduce}. */
@Command(name = "reproduce", description = "Rerun a paper's experiments and judge its claims.")
public final class ReproduceCommand extends Subcommand {
  private final List<Study> studies;

  @Parameters(
      paramLabel = "STUDY",
      arity = "0..1",
      description = "marin, nicol, gupta, wang, ferscha or all (default: ${DEFAULT-VALUE}).")
  private String name = "marin";

  @Option(names = "--full", description = "Run more cases, for longer.")
  private boolean full;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the whole study (default: 1).")
  private String seed = "1";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Store the data and report.html here (default: a new folder in warpstep-out).")
  private @Nullable String out;

  @Mixin private StorageOptions storage = new StorageOptions();

  ReproduceCommand() {
    this(
        List.of(
            new MarinStudy(),
            new NicolStudy(),
            new GuptaStudy(),
            new WangStudy(),
            new FerschaStudy()));
  }

  ReproduceCommand(List<Study> studies) {
    this.studies = studies;
  }

  @Override
  void execute() throws IOException {
    List<Study> chosen = chosen();
    chosen.forEach(this::requireRoom);
    unused().warnWithout("--out", "--overwrite");
    ExperimentRunner runner =
        new ExperimentRunner(
            full, OptionValues.wholeLong("--seed", seed), storage::applyTo, this::showProgress);
    storage.inFolder(
        out,
        () -> storage.freshFolder(name),
        name.equals(StudyIndex.NAME)
            ? folder -> reproduceAll(runner, folder)
            : folder -> reproduce(chosen.get(0), runner, folder));
  }

  private List<Study> chosen() {
    List<String> names =
        Stream.concat(studies.stream().map(Study::name), Stream.of(StudyIndex.NAME)).toList();
    if (!names.contains(name)) {
      throw new InvalidInputException(Suggestions.unknown("study", name, names));
    }
    return name.equals(StudyIndex.NAME) ? studies : List.of(studies.get(names.indexOf(name)));
  }

  private void reproduceAll(ExperimentRunner runner, Folder folder) {
    StudyIndex index = StudyIndex.run(studies, runner, folder, storage.overwrite());
    String report = RunReport.locationIn(folder);
    print(
        () ->
            index.reproductions().stream()
                .map(found -> String.join("\n  ", found.title(), found.opening(), found.summary()))
                .collect(Collectors.joining("\n\n", "", "\n\nReport: " + report)),
        () -> index.document().put("report", report));
  }

  private void requireRoom(Study study) {
    if (!storage.site().isCluster()) {
      return;
    }
    int slots = storage.site().runtime().capacity();
    if (slots < study.mostPeers(full)) {
      throw new InvalidInputException(
          "The study '%s' runs jobs of up to %s peers, but the cluster has room for %s; add to it, or run the study locally."
              .formatted(study.name(), study.mostPeers(full), slots));
    }
  }

  private void reproduce(Study study, ExperimentRunner runner, Folder folder) {
    StoredStudy stored = StoredStudy.run(study, runner, folder, storage.overwrite());
    if (stored.failure().isPresent()) {
      print(() -> text(stored.reproduction()), stored::document);
      throw new SimulationException(stored.failure().get() + " The study is not stored.");
    }
    String report = RunReport.locationIn(folder);
    print(
        () -> text(stored.reproduction()) + "\nReport: " + report,
        () -> stored.document().put("report", report));
  }

  /** Prints a line for each quarter of a stage. */
  private void showProgress(String stage, int done, int total) {
    if (4 * done / total > 4 * (done - 1) / total) {
      messages().println(stage + ": " + done + " of " + total + " runs");
    }
  }

  private static String text(Reproduction found) {
    Table table = new Table();
    for (Claim claim : found.claims()) {
      table.add(List.of(claim.evidence().verdict().text(), claim.statement()));
      table.add(List.of("", "  measured: " + claim.evidence().measured()));
    }
    return String.join("\n\n", found.title(), found.opening(), table.asText(), found.summary());
  }
}
