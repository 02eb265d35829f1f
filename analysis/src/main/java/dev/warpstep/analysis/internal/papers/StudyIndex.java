package dev.warpstep.analysis.internal.papers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.analysis.internal.report.page.Link;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.files.result.FolderClaim;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Several studies, each in a subfolder of its name, under one report.html and all.json. */
public final class StudyIndex {
  /** Its name on the command line, and that of its document. */
  public static final String NAME = "all";

  private final Map<String, Reproduction> byName = new LinkedHashMap<>();
  private final ExperimentRunner runner;

  private StudyIndex(ExperimentRunner runner) {
    this.runner = runner;
  }

  /**
   * Runs the studies in turn, and stores each as it ends.
   *
   * @throws InvalidInputException before the long work, if any of the files may not be written
   */
  public static StudyIndex run(
      List<Study> studies, ExperimentRunner runner, Folder out, boolean overwrite) {
    StudyIndex index = new StudyIndex(runner);
    try (FolderClaim claim = FolderClaim.on(out)) {
      StoredStudy.requireRoom(NAME, out, overwrite);
      for (Study study : studies) {
        StoredStudy.requireRoom(study.name(), out.folder(study.name()), overwrite);
      }
      for (Study study : studies) {
        StoredStudy stored = StoredStudy.run(study, runner, out.folder(study.name()), overwrite);
        if (stored.failure().isPresent()) {
          throw new SimulationException(stored.failure().get() + " The study is not stored.");
        }
        index.byName.put(study.name(), stored.reproduction());
      }
      claim.requireHeld();
      TextFiles.replace(out, NAME + ".json", Json.text(index.document()) + "\n");
      index.page().write(out, /* overwrite= */ true);
      return index;
    } catch (IOException e) {
      throw new InvalidInputException(WriteException.sentence(out, e), e);
    }
  }

  public Collection<Reproduction> reproductions() {
    return byName.values();
  }

  public ObjectNode document() {
    ObjectNode document = Json.object().put(Versions.FIELD, Reproduction.VERSION);
    ArrayNode studies =
        document.put("full", runner.full()).put("seed", runner.seed()).putArray("studies");
    byName.forEach(
        (name, found) -> {
          ObjectNode study = studies.addObject().put("study", name).put("title", found.title());
          study.put("report", reportOf(name)).set("conclusion", found.conclusionNode());
          ObjectNode counts = study.putObject("verdicts");
          Stream.of(Verdict.values())
              .forEach(verdict -> counts.put(Labels.of(verdict), found.count(verdict)));
        });
    return document;
  }

  private Page page() {
    List<Section> sections = new ArrayList<>();
    byName.forEach(
        (name, found) ->
            sections.add(
                new Section(
                    found.title(),
                    List.of(
                        Paragraph.finding(found.opening()),
                        Paragraph.note(found.summary()),
                        new Link("Every claim, and the measurements", reportOf(name))))));
    return new Page("The papers, reproduced", sections);
  }

  private static String reportOf(String study) {
    return study + "/" + RunFolder.REPORT;
  }
}
