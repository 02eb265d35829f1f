package dev.warpstep.analysis.internal.papers.nicol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.files.result.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;

/** Measured utilisations of the self-initiating model, beside the paper's bounds. */
record Utilisations(List<Row> rows) implements Topic {
  /** The second is that of the paper's Figure 2. */
  private static final List<Cycle> CYCLES =
      List.of(new ShiftedExponential(0), new ShiftedExponential(0.25), new Geometric(2));

  private static final List<Integer> LOOKAHEADS = List.of(0, 1, 4);
  private static final List<String> HEADINGS =
      List.of(
          "Cycle",
          "J",
          "K",
          "Upper bound",
          "Optimum",
          "Windows: lower bound",
          "Windows: ticks",
          "window: events",
          "async: events");

  /** The means of one model's trials. */
  record Row(
      ModelCase layout,
      MeanEstimate optimum,
      MeanEstimate windowTicks,
      MeanEstimate window,
      MeanEstimate async) {
    static Row of(ModelCase layout, List<Trial> trials) {
      return new Row(
          layout,
          MeanEstimate.of(trials, Trial::optimum),
          MeanEstimate.of(trials, Trial::windowTicks),
          MeanEstimate.of(trials, Trial::window),
          MeanEstimate.of(trials, Trial::async));
    }
  }

  static Utilisations measure(ExperimentRunner runner, Effort effort) {
    List<ModelCase> layouts = new ArrayList<>();
    for (Cycle cycle : CYCLES) {
      for (int lookahead : LOOKAHEADS) {
        effort
            .fanouts()
            .forEach(fanout -> layouts.add(new ModelCase(cycle, effort.lps(), fanout, lookahead)));
      }
    }
    return new Utilisations(
        runner.replicate(
            "self-initiating",
            layouts,
            effort.replications(),
            (layout, seed) -> Trial.run(layout, effort.cycles(), seed),
            Row::of));
  }

  @Override
  public List<Claim> claims() {

    List<Row> geometric = where(at -> at.lookahead() > 0 && at.cycle() instanceof Geometric);
    return List.of(
        new Claim(
            "upper-bound",
            "Propositions 2, 3 and 5: the optimal utilisation is at most Λ(K, J) ÷ the mean cycle",
            Evidence.bound(
                where(at -> at.upperBound() < 1),
                row -> Truth.atMost(row.optimum(), MeanEstimate.exact(row.layout().upperBound())))),
        new Claim(
            "window-geometric",
            "Windows reach a utilisation of at least p on geometric cycles",
            Evidence.bound(
                geometric,
                row ->
                    Truth.atMost(
                        MeanEstimate.exact(row.layout().windowBound()), row.windowTicks()))),
        new Claim(
            "fanout",
            "The optimal utilisation falls as the fan-out grows",
            optimumRises(
                (from, to) -> from.lookahead() == to.lookahead() && from.fanout() > to.fanout())),
        new Claim(
            "lookahead",
            "The optimal utilisation rises with the lookahead",
            optimumRises(
                (from, to) -> from.fanout() == to.fanout() && from.lookahead() < to.lookahead())),
        new Claim(
            "window-beats-time-warp",
            "Figure 2: windows with one cycle of lookahead beat Time Warp with none (δ = 0.25, one event per superstep)",
            windowAgainstTimeWarp()));
  }

  private List<Row> where(Predicate<ModelCase> wanted) {
    return rows.stream().filter(row -> wanted.test(row.layout())).toList();
  }

  private Evidence optimumRises(BiPredicate<ModelCase, ModelCase> step) {
    return trend(step, (from, to) -> Truth.below(from.optimum(), to.optimum()));
  }

  private Evidence windowAgainstTimeWarp() {
    return trend(
        (from, to) ->
            from.cycle().equals(CYCLES.get(1))
                && from.fanout() == to.fanout()
                && from.lookahead() == 0
                && to.lookahead() == 1,
        (from, to) -> Truth.below(from.async(), to.window()));
  }

  /** Judges the chosen pairs of models, each with the same cycles. */
  private Evidence trend(
      BiPredicate<ModelCase, ModelCase> chosen, BiFunction<Row, Row, Truth> holds) {
    List<Truth> outcomes = new ArrayList<>();
    for (Row from : rows) {
      where(to -> to.cycle().equals(from.layout().cycle()) && chosen.test(from.layout(), to))
          .forEach(to -> outcomes.add(holds.apply(from, to)));
    }
    return Evidence.trend(outcomes, held -> held);
  }

  @Override
  public Section section() {
    return new Section(
        "Utilisation of the self-initiating model",
        List.of(
            Paragraph.note(
                "Each of "
                    + Figures.count(rows.get(0).layout().lps(), "LP")
                    + " has its own peer. J is the lookahead in cycles. In the paper a cycle takes a"
                    + " tick and a message none: the bounds, the optimal schedule and the window"
                    + " engine's ticks are counted so, without overheads. Intervals are at 95%."),
            Paragraph.note(
                "The last two columns are committed events per peer and superstep, at one event per"
                    + " superstep and without min-reductions. Reading a message is an event there,"
                    + " so they can exceed the bounds; divide by K + 1 for cycles alone."),
            new Table(HEADINGS, rows.stream().map(Utilisations::cells).toList()),
            chart(0),
            chart(1)));
  }

  private static List<String> cells(Row row) {
    ModelCase at = row.layout();
    return List.of(
        at.cycle().name(),
        Figures.count(at.lookahead()),
        Figures.count(at.fanout()),
        Figures.rounded(at.upperBound()),
        row.optimum().text(),
        at.lookahead() == 0 ? Figures.NONE : Figures.rounded(at.windowBound()),
        at.lookahead() == 0 ? Figures.NONE : row.windowTicks().text(),
        row.window().text(),
        row.async().text());
  }

  private Chart chart(int lookahead) {
    List<Row> curve = where(at -> at.cycle().equals(CYCLES.get(1)) && at.lookahead() == lookahead);
    return new Chart(
        "Utilisation with "
            + Figures.count(lookahead, "cycle")
            + " of lookahead, for δ = 0.25 as in Figure 2.",
        Chart.Axis.log("Fan-out, K"),
        Chart.Axis.linear("Utilisation"),
        List.of(
            line("Upper bound", curve, row -> new MeanEstimate(row.layout().upperBound(), 0))
                .styled(Series.Style.DASHED),
            line("Optimum", curve, Row::optimum),
            line("window: events", curve, Row::window),
            line("async: events", curve, Row::async)));
  }

  private static Series line(String name, List<Row> curve, Function<Row, MeanEstimate> measure) {
    return new Series(
        name,
        curve.stream().map(row -> measure.apply(row).pointAt(row.layout().fanout())).toList());
  }

  @Override
  public DataTable data() {
    return new DataTable("utilisation", rows.stream().map(Utilisations::stored).toList());
  }

  private static ObjectNode stored(Row row) {
    ModelCase at = row.layout();
    ObjectNode node = Json.object().put("cycle", at.cycle().name()).put("lps", at.lps());
    node.put("fanout", at.fanout()).put("lookaheadCycles", at.lookahead());
    node.put("upperBound", at.upperBound()).put("windowBound", at.windowBound());
    DataTable.put(node, "optimum", row.optimum());
    DataTable.put(node, "windowTicks", row.windowTicks());
    DataTable.put(node, "window", row.window());
    DataTable.put(node, "async", row.async());
    return node;
  }
}
