package dev.warpstep.analysis.internal.papers.gupta;

import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Chart.Axis;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.analysis.internal.report.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;

/** The charts of the study's report. */
record Charts(Samples data) {
  private static final Sweep DENSITY =
      new Sweep("Message density", Load::density, "n", Load::processors, Set.of(2.0, 8.0, 32.0));
  private static final Sweep PROCESSORS =
      new Sweep(
          "Processors, n", Load::processors, "density", Load::density, Set.of(1.0, 4.0, 16.0));
  private static final Axis EFFICIENCY = Axis.linear("Commit efficiency");
  private static final Axis SPEEDUP = Axis.log("Speed-up");

  /** One property of the load runs along the x axis, with a curve for some values of the other. */
  private record Sweep(
      String axis,
      ToDoubleFunction<Load> x,
      String legend,
      ToDoubleFunction<Load> fixed,
      Set<Double> shown) {}

  List<Section> sections() {
    return List.of(
        new Section("How to read this", legend()),
        new Section(
            "Figures 5 to 8",
            List.of(
                chart(
                    "Figure 5. Commit efficiency against density.",
                    DENSITY,
                    EFFICIENCY,
                    Performance::commitEfficiency),
                chart(
                    "Figure 6. Speed-up against density.", DENSITY, SPEEDUP, Performance::speedup),
                chart(
                    "Figure 7. Commit efficiency against processors.",
                    PROCESSORS,
                    EFFICIENCY,
                    Performance::commitEfficiency),
                chart(
                    "Figure 8. Speed-up against processors.",
                    PROCESSORS,
                    SPEEDUP,
                    Performance::speedup))),
        new Section(
            "Rollbacks",
            List.of(
                chart(
                    "How often a processor rolls back.",
                    DENSITY,
                    Axis.linear("Rollback probability"),
                    Performance::rollbackProbability),
                chart(
                    "How many events a rollback undoes.",
                    DENSITY,
                    Axis.linear("Rollback length"),
                    Performance::rollbackLength))),
        new Section("Our repair of equation (17), which is not the authors'", repair()));
  }

  private List<Block> repair() {
    List<Source> sources = List.of(Source.values());
    List<List<String>> rows = new ArrayList<>();
    for (Sample sample :
        data.from(Source.ENGINE).where(load -> PROCESSORS.shown().contains(load.density())).all()) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  Figures.count(sample.load().processors()),
                  Figures.rounded(sample.load().density())));
      sources.forEach(
          source ->
              row.add(
                  data.at(source, sample.load()).estimate(Performance::commitEfficiency).text()));
      sources.forEach(
          source ->
              row.add(data.at(source, sample.load()).estimate(Performance::rollbackLength).text()));
      rows.add(row);
    }
    List<String> headings = new ArrayList<>(List.of("n", "Density"));
    sources.forEach(source -> headings.add("Commit efficiency: " + source.label()));
    sources.forEach(source -> headings.add("Rollback length: " + source.label()));
    return List.of(
        Paragraph.note(
            "In place of the geometric law of (8) and (17), a rollback from state k reaches state j with"
                + " the chance Q(j) ÷ Q(k), where Q is the model's own chance of a straggler. All else is"
                + " as printed. No verdict rests on this repair."),
        new Table(headings, rows));
  }

  private static List<Block> legend() {
    return List.of(
        Paragraph.note(
            "Density is the number of messages per processor. Dashed lines are the paper's Markov"
                + " model. Solid lines simulate its assumptions directly, with 95% intervals."
                + " Diamonds are our ASYNC engine on PHOLD at one event per peer per superstep,"
                + " where all events take equally long and a message arrives in the next superstep."),
        Paragraph.note(
            "Equation (17) sets the mean of a geometric length equal to the mean of the same length"
                + " cut off at GVT. Its only solution is p = 1, so in the solved model every"
                + " rollback undoes one event."));
  }

  private Chart chart(
      String caption, Sweep sweep, Axis vertical, ToDoubleFunction<Performance> measure) {
    List<Series> lines = new ArrayList<>();
    for (Source source : List.of(Source.MODEL, Source.SIMULATION, Source.ENGINE)) {
      SortedMap<Double, List<Sample>> curves = data.from(source).curves(sweep.fixed());
      curves.keySet().retainAll(sweep.shown());
      curves.forEach(
          (value, curve) -> {
            String name = source.label() + ", " + sweep.legend() + " = " + value.intValue();
            Series line = new Series(name, points(curve, sweep, measure));
            lines.add(line.styled(source.style()).colored(curves.headMap(value).size()));
          });
    }
    lines.removeIf(line -> line.points().isEmpty());
    return new Chart(caption, Axis.log(sweep.axis()), vertical, lines);
  }

  private static List<Series.Point> points(
      List<Sample> curve, Sweep sweep, ToDoubleFunction<Performance> measure) {
    return curve.stream()
        .map(sample -> sample.estimate(measure).pointAt(sweep.x().applyAsDouble(sample.load())))
        .filter(point -> !Double.isNaN(point.y()))
        .toList();
  }
}
