package dev.warpstep.analysis.internal.papers.nicol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.papers.nicol.PaperTable.Entry;
import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.internal.files.result.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Tables 1 to 3 and the inequalities behind them, computed and set against the print. */
final class PaperTables implements Topic {
  private static final int LPS = 65_536;
  private static final double SYNCHRONISATION_COST = 2;
  private static final double HIGH_SAVING_COST = 10;
  private static final double LOW_SAVING_COST = 2;

  private static final String TABLE_1 =
      """
      0.001 0.021 0.076 0.116 0.208 0.237
      0.002 0.034 0.119 0.176 0.295 0.330
      0.003 0.053 0.173 0.243 0.367 0.399
      0.004 0.079 0.231 0.303 0.409 0.435
      0.007 0.114 0.284 0.348 0.434 0.453
      """;

  static final List<PaperTable> ALL =
      List.of(
          new PaperTable(
              "table-1-as-printed",
              "Table 1: windows ÷ the optimum, by inequality (3) as printed",
              (cycle, fanout) -> windowAdvance(cycle) / cycle.printedAdvanceAtMost(fanout),
              TABLE_1),
          new PaperTable(
              "table-1",
              "Table 1: windows ÷ the optimum, with K for 2K under the root of (3)",
              (cycle, fanout) -> windowAdvance(cycle) / cycle.advanceAtMost(fanout),
              TABLE_1),
          new PaperTable(
              "table-2-high",
              "Table 2: windows ÷ Time Warp, δ + exponential cycles, costly state saving",
              (cycle, fanout) -> HIGH_SAVING_COST * shiftedRatio(cycle, fanout),
              """
              0.049 0.954 3.366 5.024 8.341 9.095
              0.098 1.907 6.732 10.049 16.683 18.191
              0.196 3.814 13.464 20.098 33.366 36.381
              0.392 7.629 26.928 40.196 66.732 72.763
              0.783 15.258 53.856 80.392 133.464 145.526
              """),
          new PaperTable(
              "table-2-low",
              "Table 2: windows ÷ Time Warp, δ + exponential cycles, cheap state saving",
              (cycle, fanout) -> LOW_SAVING_COST * shiftedRatio(cycle, fanout),
              """
              0.010 0.191 0.673 1.005 1.668 1.819
              0.020 0.381 1.346 2.010 3.337 3.638
              0.039 0.763 2.693 4.020 6.673 7.276
              0.078 1.526 5.386 8.039 13.346 14.553
              0.157 3.052 10.771 16.078 26.693 29.105
              """),
          new PaperTable(
              "table-3-high",
              "Table 3: windows ÷ Time Warp, geometric cycles, costly state saving",
              (cycle, fanout) -> HIGH_SAVING_COST * geometricRatio(cycle.mean(), fanout),
              """
              5.000 4.959 4.444 3.750 1.528 0.868
              5.000 5.000 4.938 4.688 2.589 1.585
              5.000 5.000 4.999 4.980 3.837 2.667
              5.000 5.000 5.000 5.000 4.730 3.912
              5.000 5.000 5.000 5.000 4.985 4.763
              """),
          new PaperTable(
              "table-3-low",
              "Table 3: windows ÷ Time Warp, geometric cycles, cheap state saving",
              (cycle, fanout) -> LOW_SAVING_COST * geometricRatio(cycle.mean(), fanout),
              """
              1.000 0.992 0.889 0.750 0.306 0.174
              1.000 1.000 0.988 0.938 0.518 0.317
              1.000 1.000 1.000 0.996 0.767 0.533
              1.000 1.000 1.000 1.000 0.946 0.782
              1.000 1.000 1.000 1.000 0.997 0.953
              """));

  private static double windowAdvance(ShiftedExponential cycle) {
    return cycle.advanceAtLeast(LPS) / SYNCHRONISATION_COST;
  }

  /** Without lookahead, Time Warp advances by at most mean ÷ K in a tick (Propositions 3 and 7). */
  private static double shiftedRatio(ShiftedExponential cycle, int fanout) {
    return windowAdvance(cycle) / (cycle.mean() / fanout);
  }

  /** Windows reach p before their overhead, and Time Warp at most the bound of Proposition 5. */
  private static double geometricRatio(double mean, int fanout) {
    return (1 - StrictMath.pow(1 - 1 / mean, fanout)) / SYNCHRONISATION_COST;
  }

  @Override
  public List<Claim> claims() {
    List<Claim> claims = new ArrayList<>(ALL.stream().map(PaperTable::claim).toList());
    claims.add(
        inequality(
            "inequality-3-as-printed",
            "Inequality (3) as printed bounds Λ(K, 1) from above",
            at -> exact(at) <= at.cycle().printedAdvanceAtMost(at.fanout())));
    claims.add(
        inequality(
            "inequality-3",
            "Inequality (3) with K for 2K bounds Λ(K, 1) from above",
            at -> exact(at) <= at.cycle().advanceAtMost(at.fanout())));
    claims.add(
        inequality(
            "inequality-4",
            "Inequality (4) bounds Λ(K, 1) from below",
            at -> exact(at) >= at.cycle().advanceAtLeast(at.fanout())));
    return claims;
  }

  private static Claim inequality(String id, String statement, Predicate<Entry> holds) {
    return new Claim(
        id, statement + " (the tables' K and δ)", Evidence.law(ALL.get(0).entries(), holds));
  }

  private static double exact(Entry at) {
    return at.cycle().leastAdvance(at.fanout(), 1);
  }

  @Override
  public Section section() {
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        Paragraph.note(
            "Each entry is computed from the paper's bounds, for 65,536 LPs and windows that spend"
                + " half their time synchronising. K is the fan-out, and the mean cycle is δ + 1 or"
                + " 1 ÷ p. The paper's entry is shown too where it differs. Inequality (3) is"
                + " printed with 2K under its root, but follows from inequality (7), which has K."));
    for (PaperTable table : ALL) {
      blocks.add(Paragraph.finding(table.title() + "."));
      blocks.add(table.table());
    }
    return new Section("Tables 1 to 3", blocks);
  }

  @Override
  public DataTable data() {
    List<ObjectNode> rows = new ArrayList<>();
    for (PaperTable table : ALL) {
      for (Entry entry : table.entries()) {
        rows.add(
            Json.object()
                .put("table", table.id())
                .put("fanout", entry.fanout())
                .put("meanCycle", entry.cycle().mean())
                .put("computed", entry.computed())
                .put("printed", Double.parseDouble(entry.printed())));
      }
    }
    return new DataTable("tables", rows);
  }
}
