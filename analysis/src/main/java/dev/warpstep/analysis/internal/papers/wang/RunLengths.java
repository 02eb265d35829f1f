package dev.warpstep.analysis.internal.papers.wang;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.wang.SteadyStates.Outcome;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.files.result.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;

/**
 * Settles who is right where our MR-D entries of Table 4.1 differ from the printed ones. Their
 * expected values can be computed exactly, and so can the run length at which a printed one is to
 * be expected.
 */
final class RunLengths {
  /** Twice the longest run of the table, in service times. */
  private static final double HORIZON = 20_000;

  private final List<Case> cases = new ArrayList<>();

  /**
   * An MR-D entry beside theory.
   *
   * @param exact its expected value at the stated run length
   * @param stretch the run length at which MR-D 0 is expected to be as printed, over the stated
   *     one; 1 where the stated one explains it
   * @param stretched its expected value at that length
   */
  private record Case(ShortRuns runs, Entry entry, double exact, double stretch, double stretched) {
    boolean wasFitted() {
      return runs.deleted() == 0;
    }
  }

  RunLengths(List<Outcome> outcomes) {
    Map<String, Transient> courses = new HashMap<>();
    for (Outcome outcome : outcomes) {
      ShortRuns runs = outcome.runs();
      TablePosition cell = outcome.entry().cell();
      if (cell.table().equals("4.1") && runs.approach().startsWith(ShortRuns.DELETION)) {
        Transient course = courses.computeIfAbsent(cell.column(), RunLengths::courseAt);
        double end = runs.length() * Networks.SERVICE_RATE;
        TablePosition undeleted = outcome.under(ShortRuns.DELETION + 0, outcomes).entry().cell();
        double stretch = stretch(course, end, undeleted);
        cases.add(
            new Case(
                runs,
                outcome.entry(),
                course.average(end, runs.deleted()),
                stretch,
                course.average(stretch * end, runs.deleted())));
      }
    }
  }

  private static Transient courseAt(String load) {
    return new Transient(Double.parseDouble(load), ShortRuns.CAPACITY, HORIZON);
  }

  private static double stretch(Transient course, double end, TablePosition cell) {
    double exact = course.average(end, 0);
    if (cell.gapTo(exact).agrees()
        || cell.printed() < exact
        || cell.printed() > course.average(HORIZON, 0)) {
      return 1;
    }
    return UnivariateSolverUtils.solve(
            time -> course.average(time, 0) - cell.printed(), end, HORIZON)
        / end;
  }

  List<Claim> claims() {
    return List.of(
        new Claim(
            "exact-ours",
            "Our MR-D entries of Table 4.1 are those that theory expects at the stated run length",
            Gap.agreement(
                cases.stream().map(each -> each.entry().gapTo(each.exact(), 0)).toList())),
        new Claim(
            "exact-printed",
            "The printed MR-D entries of Table 4.1 are those that theory expects at that length",
            Gap.agreement(
                cases.stream().map(each -> each.entry().cell().gapTo(each.exact())).toList())),
        new Claim(
            "longer-runs",
            "Where they are higher, one longer run length, fitted to MR-D 0, gives the other MR-D rows",
            Gap.agreement(
                longer()
                    .filter(each -> !each.wasFitted())
                    .map(each -> each.entry().cell().gapTo(each.stretched()))
                    .toList())));
  }

  Section section() {
    return new Section(
        "The run lengths behind Table 4.1",
        List.of(
            Paragraph.note(
                "These printed entries lie above their exact expected values at the stated run"
                    + " length. The stretch is the factor on that length at which MR-D 0 is expected"
                    + " to be as printed. Table 6.1 prints the same figures, and its chapter gives"
                    + " MR-D as much time as PR took, with its pilot and its last cycles."),
            new Table(
                List.of(
                    "P", "Approach", "Load", "Ours", "Exact", "Printed", "Stretch", "Exact then"),
                longer().map(RunLengths::line).toList())));
  }

  DataTable data() {
    return new DataTable("transients", cases.stream().map(RunLengths::row).toList());
  }

  private Stream<Case> longer() {
    return cases.stream().filter(each -> each.stretch() > 1);
  }

  private static List<String> line(Case each) {
    TablePosition cell = each.entry().cell();
    return List.of(
        cell.row().get(0),
        each.runs().approach(),
        cell.column(),
        each.entry().ours().text(),
        Figures.significant(each.exact(), 4),
        cell.text(),
        Figures.rounded(each.stretch()),
        Figures.significant(each.stretched(), 4));
  }

  private static ObjectNode row(Case each) {
    return Json.object()
        .put("processors", each.runs().processors())
        .put("load", Double.parseDouble(each.entry().cell().column()))
        .put("deleted", each.runs().deleted())
        .put("ours", each.entry().ours().mean())
        .put("printed", each.entry().cell().printed())
        .put("exact", each.exact())
        .put("stretch", each.stretch())
        .put("exactStretched", each.stretched());
  }
}
