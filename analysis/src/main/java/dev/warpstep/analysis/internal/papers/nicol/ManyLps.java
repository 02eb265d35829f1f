package dev.warpstep.analysis.internal.papers.nicol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.warpstep.Engine;
import dev.warpstep.Simulation;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.DataTable;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Topic;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.internal.files.result.Json;
import dev.warpstep.internal.run.driver.Lockstep;
import dev.warpstep.models.SelfInitiating;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Proposition 6 at the large N that it presumes: the rate at which the windows' ceiling rises. */
record ManyLps(List<Row> rows) implements Topic {
  /** In mean cycles. The proposition is about the limit, so the start is left out. */
  private static final int SETTLING = 3;

  private static final int MEASURED = 5;

  /** The utilisation of windows that take J ticks each. */
  record Row(ModelCase layout, MeanEstimate utilisation) {
    MeanEstimate overBound() {
      return utilisation.times(1 / layout.windowBound());
    }
  }

  static ManyLps measure(ExperimentRunner runner, Effort effort) {
    List<ModelCase> layouts = new ArrayList<>();
    for (Cycle cycle : List.of(new ShiftedExponential(0), new ShiftedExponential(0.25))) {
      Stream.of(1, 4)
          .forEach(lookahead -> layouts.add(new ModelCase(cycle, effort.manyLps(), 1, lookahead)));
    }
    return new ManyLps(
        runner.replicate(
            "many LPs",
            layouts,
            effort.replications(),
            ManyLps::utilisation,
            (layout, runs) -> new Row(layout, MeanEstimate.of(runs, Double::doubleValue))));
  }

  /** The ceiling is the least of all LPs' promises on any number of peers, so two are enough. */
  private static double utilisation(ModelCase layout, long seed) {
    double mean = layout.cycle().mean();
    NavigableSet<Double> ceilings = new TreeSet<>();
    Simulation model =
        Simulation.of(SelfInitiating.class).engine(Engine.WINDOW).peers(2).seed(seed);
    Lockstep.study(
        layout.applyTo(model, SETTLING + MEASURED * layout.lookahead()).eventLimit(Long.MAX_VALUE),
        status -> ceilings.add(status.ceiling));
    NavigableSet<Double> settled = ceilings.tailSet(SETTLING * mean, true);
    return (settled.last() - settled.first()) / (settled.size() - 1) / (layout.lookahead() * mean);
  }

  @Override
  public List<Claim> claims() {
    return List.of(
        new Claim(
            "window-rate",
            "Proposition 6: windows of J ticks reach at least Λ(N, J) ÷ (J × the mean cycle) (N = "
                + Figures.count(rows.get(0).layout().lps())
                + ")",
            Evidence.bound(rows, row -> Truth.atMost(MeanEstimate.exact(1), row.overBound()))
                .noting(
                    Evidence.range(rows.stream().map(Row::overBound).toList())
                        + " times the bound")));
  }

  @Override
  public Section section() {
    return new Section(
        "Proposition 6 at large N",
        List.of(
            new Table(
                List.of("Cycle", "J", "Lower bound", "Measured", "Measured ÷ bound"),
                rows.stream()
                    .map(
                        row ->
                            List.of(
                                row.layout().cycle().name(),
                                Figures.count(row.layout().lookahead()),
                                Figures.rounded(row.layout().windowBound()),
                                row.utilisation().text(),
                                row.overBound().text()))
                    .toList())));
  }

  @Override
  public DataTable data() {
    return new DataTable("ceilings", rows.stream().map(ManyLps::stored).toList());
  }

  private static ObjectNode stored(Row row) {
    ModelCase at = row.layout();
    ObjectNode node = Json.object().put("cycle", at.cycle().name()).put("lps", at.lps());
    node.put("lookaheadCycles", at.lookahead()).put("windowBound", at.windowBound());
    DataTable.put(node, "windowTicks", row.utilisation());
    return node;
  }
}
