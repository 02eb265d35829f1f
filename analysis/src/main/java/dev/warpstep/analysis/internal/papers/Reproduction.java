package dev.warpstep.analysis.internal.papers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Json;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a study found.
 *
 * @param title the heading of its report
 * @param claims the paper's claims, judged
 * @param sections what the report shows after the claims
 * @param data the measurements
 */
public record Reproduction(
    String title, List<Claim> claims, List<Section> sections, List<DataTable> data) {
  static final int VERSION = 1;

  /** Copies the lists. */
  public Reproduction {
    claims = List.copyOf(claims);
    sections = List.copyOf(sections);
    data = List.copyOf(data);
  }

  /** Returns a sentence that counts the verdicts. */
  public String summary() {
    return Stream.of(Verdict.values())
        .map(verdict -> count(verdict) + " " + verdict.text())
        .collect(Collectors.joining(", ", "The paper's claims: ", "."));
  }

  private long count(Verdict verdict) {
    return claims.stream().filter(claim -> claim.evidence().verdict() == verdict).count();
  }

  /** Returns the claims as a table, followed by the measurements. */
  List<DataTable> tables() {
    DataTable judged = new DataTable("claims", claims.stream().map(Reproduction::row).toList());
    return Stream.concat(Stream.of(judged), data.stream()).toList();
  }

  Page page() {
    List<List<String>> rows =
        claims.stream()
            .map(
                c -> List.of(c.statement(), c.evidence().measured(), c.evidence().verdict().text()))
            .toList();
    String rules =
        claims.stream().map(c -> c.evidence().rule()).distinct().collect(Collectors.joining(" "));
    Section verdicts =
        new Section(
            "Claims",
            List.of(
                Paragraph.finding(summary()),
                new Table(List.of("The paper says", "Measured", "Verdict"), rows),
                Paragraph.note(rules)));
    return new Page(title, Stream.concat(Stream.of(verdicts), sections.stream()).toList());
  }

  private static ObjectNode row(Claim claim) {
    return Json.object()
        .put("id", claim.id())
        .put("statement", claim.statement())
        .put("measured", claim.evidence().measured())
        .put("verdict", Labels.of(claim.evidence().verdict()))
        .put("rule", claim.evidence().rule());
  }
}
