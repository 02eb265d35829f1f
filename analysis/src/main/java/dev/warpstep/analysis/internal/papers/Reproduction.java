package dev.warpstep.analysis.internal.papers;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.report.page.Page;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.base.text.Labels;
import dev.warpstep.internal.files.result.Json;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a study found.
 *
 * @param title the heading of its report
 * @param conclusion what the paper concludes
 * @param claims the paper's claims, judged
 * @param sections what the report shows after the claims
 * @param data the measurements
 */
public record Reproduction(
    String title,
    Conclusion conclusion,
    List<Claim> claims,
    List<Section> sections,
    List<DataTable> data) {
  static final int VERSION = 1;

  /** Copies the lists. */
  public Reproduction {
    claims = List.copyOf(claims);
    sections = List.copyOf(sections);
    data = List.copyOf(data);
  }

  /** Returns the verdict on the paper's conclusion. */
  public Verdict verdict() {
    return conclusion.supportIn(claims).stream()
        .map(claim -> claim.evidence().verdict())
        .max(Comparator.naturalOrder())
        .orElse(Verdict.UNDECIDED);
  }

  /** Returns the paper's conclusion, and whether it stands. */
  public String opening() {
    String standing =
        switch (verdict()) {
          case CONFIRMED -> "It stands.";
          case APPROXIMATE -> "It stands approximately.";
          case UNDECIDED -> "The data leave it undecided.";
          case NOT_CONFIRMED -> "It does not stand.";
        };
    return "The paper concludes: " + conclusion.statement() + ". " + standing;
  }

  /** Returns the conclusion and its verdict, for a JSON document. */
  ObjectNode conclusionNode() {
    ObjectNode node =
        Json.object().put("statement", conclusion.statement()).put("verdict", Labels.of(verdict()));
    conclusion.restsOn().forEach(node.putArray("restsOn")::add);
    return node;
  }

  /** Returns a sentence that counts the verdicts. */
  public String summary() {
    return Stream.of(Verdict.values())
        .map(verdict -> count(verdict) + " " + verdict.text())
        .collect(Collectors.joining(", ", "The paper's claims: ", "."));
  }

  long count(Verdict verdict) {
    return claims.stream().filter(claim -> claim.evidence().verdict() == verdict).count();
  }

  /** Returns the claims as a table, followed by the measurements. */
  List<DataTable> tables() {
    DataTable judged = new DataTable("claims", claims.stream().map(Reproduction::row).toList());
    return Stream.concat(Stream.of(judged), data.stream()).toList();
  }

  Page page() {

    String rules =
        claims.stream().map(c -> c.evidence().rule()).distinct().collect(Collectors.joining(" "));
    Section opening =
        new Section(
            "Conclusion",
            List.of(
                Paragraph.finding(opening()),
                Paragraph.note("It stands as well as the weakest of these claims."),
                tableOf(conclusion.supportIn(claims))));
    Section verdicts =
        new Section(
            "Claims",
            List.of(
                Paragraph.finding(summary()),
                tableOf(claims),
                Paragraph.note(
                    rules
                        + " A claim is undecided if its 95% intervals allow more than one verdict.")));
    return new Page(title, Stream.concat(Stream.of(opening, verdicts), sections.stream()).toList());
  }

  private static Table tableOf(List<Claim> claims) {
    return new Table(
        List.of("The paper says", "Measured", "Verdict"),
        claims.stream()
            .map(
                c -> List.of(c.statement(), c.evidence().measured(), c.evidence().verdict().text()))
            .toList());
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
