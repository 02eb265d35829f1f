package dev.warpstep.analysis.internal.papers.marin;

import static dev.warpstep.analysis.internal.papers.marin.Measure.ASYNC_EVENT_EFFICIENCY;
import static dev.warpstep.analysis.internal.papers.marin.Measure.ASYNC_SUPERSTEPS_PER_TIME;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_EVENT_EFFICIENCY;
import static dev.warpstep.analysis.internal.papers.marin.Measure.SYNC_SUPERSTEPS_PER_TIME;

import dev.warpstep.analysis.internal.report.page.Block;
import dev.warpstep.analysis.internal.report.page.Chart;
import dev.warpstep.analysis.internal.report.page.Chart.Axis;
import dev.warpstep.analysis.internal.report.page.Figures;
import dev.warpstep.analysis.internal.report.page.Paragraph;
import dev.warpstep.analysis.internal.report.page.Section;
import dev.warpstep.analysis.internal.report.page.Series;
import dev.warpstep.analysis.internal.report.page.Series.Point;
import dev.warpstep.analysis.internal.report.page.Series.Style;
import dev.warpstep.analysis.internal.report.page.Table;
import dev.warpstep.analysis.internal.supersteps.theory.Formulas;
import dev.warpstep.internal.base.text.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The charts and tables of the study's report. */
record Charts(Measurements data) {
  private static final Axis PEERS = Axis.log("Peers, P");
  private static final Axis SUPERSTEPS = Axis.log("Supersteps per unit of time");
  private static final Axis EFFICIENCY = Axis.log("Event efficiency");

  List<Section> sections() {
    return List.of(
        new Section("How to read this", List.of(legend())),
        new Section("Figure 2: the closed network", figure2()),
        new Section("The hold model", hold()),
        new Section("Time Warp with no window", List.of(withoutWindow())),
        new Section("Wall time", wallTimes()),
        new Section("Growth exponents", List.of(exponents())),
        new Section("Limiting ASYNC", limits()),
        new Section("The real engines", List.of(engines())),
        new Section("Order statistics", List.of(order())));
  }

  private Paragraph legend() {
    return Paragraph.note(
        "P is the number of peers, D the events per LP and N all pending events. R_S is SYNC's"
            + " supersteps ÷ ASYNC's, without min-reductions, and R_E the same for event efficiency."
            + " Solid lines are counted from sequential runs, with 95% intervals over "
            + Figures.count(data.hold().get(0).replications().size(), "replication")
            + ". Diamonds are single, shorter Hama jobs. Dashed lines are the paper's formulas."
            + " Formulas and exponents are judged from "
            + Scale.MANY_PEERS
            + " peers and D = "
            + Scale.DENSITY
            + " on.");
  }

  private List<Block> figure2() {
    List<Series> ratios = byLpsPerPeer(Measure.SUPERSTEP_RATIO);
    ratios.add(
        jobs(Workload.CLOSED_NETWORK, job -> (double) job.syncSupersteps() / job.asyncSupersteps())
            .colored(Scale.LPS_PER_PEER.indexOf(Experiments.ENGINE_LPS_PER_PEER)));
    return List.of(
        new Chart(
            "Figure 2a. How many times more supersteps SYNC takes than ASYNC.",
            PEERS,
            Axis.log("R_S"),
            ratios),
        new Chart(
            "Figure 2b, as the paper's text defines it: SYNC's event efficiency ÷ ASYNC's. Below 1, ASYNC is better balanced.",
            PEERS,
            Axis.linear("R_E"),
            byLpsPerPeer(Measure.EFFICIENCY_RATIO)),
        new Chart(
            "Figure 2b, as its caption defines it: the busiest peer's events per superstep, SYNC ÷ ASYNC.",
            PEERS,
            Axis.log("Ratio of the busiest peers"),
            byLpsPerPeer(Measure.BUSIEST_PEER_RATIO)));
  }

  private List<Series> byLpsPerPeer(Measure measure) {
    List<Series> lines = new ArrayList<>();
    ScenarioCounts.curves(data.network(), ScenarioCounts::lpsPerPeer)
        .forEach(
            (lps, curve) ->
                lines.add(
                    counted(
                        Figures.count(lps, "LP") + " per peer",
                        curve,
                        ScenarioCounts::peers,
                        measure)));
    return lines;
  }

  private List<Block> hold() {
    return List.of(
        holdChart(
            "SYNC's cycles, against 0.8 √N.",
            SUPERSTEPS,
            withJobs(
                byDensity(SYNC_SUPERSTEPS_PER_TIME, Formulas::syncSupersteps),
                EnginePoint::syncSupersteps)),
        holdChart(
            "ASYNC's supersteps, against ln ln P √D.",
            SUPERSTEPS,
            withJobs(
                byDensity(ASYNC_SUPERSTEPS_PER_TIME, Formulas::asyncSupersteps),
                EnginePoint::asyncSupersteps)),
        holdChart(
            "SYNC's load balance, against the paper's E_f.",
            EFFICIENCY,
            byDensity(SYNC_EVENT_EFFICIENCY, Formulas::syncEfficiency)),
        holdChart(
            "ASYNC's load balance, against the paper's E_f.",
            EFFICIENCY,
            byDensity(ASYNC_EVENT_EFFICIENCY, Formulas::asyncEfficiency)));
  }

  private static Chart holdChart(String caption, Axis vertical, List<Series> lines) {
    return new Chart(caption + " Each peer has one LP.", PEERS, vertical, lines);
  }

  private List<Series> byDensity(Measure measure, ToDoubleBiFunction<Integer, Integer> formula) {
    List<Series> lines = new ArrayList<>();
    ScenarioCounts.curves(data.hold(), ScenarioCounts::density)
        .forEach(
            (density, curve) ->
                lines.add(
                    counted("D = " + density, curve, ScenarioCounts::peers, measure)
                        .colored(colorOf(density))));
    ScenarioCounts.curves(data.largeHold(), ScenarioCounts::density)
        .forEach(
            (density, curve) -> {
              List<Point> points =
                  curve.stream()
                      .map(
                          cell ->
                              new Point(cell.peers(), formula.applyAsDouble(cell.peers(), density)))
                      .toList();
              lines.add(
                  new Series("Paper, " + density, points)
                      .styled(Style.DASHED)
                      .colored(colorOf(density)));
            });
    return lines;
  }

  private List<Series> withJobs(List<Series> lines, ToDoubleFunction<EnginePoint> supersteps) {
    Series jobs = jobs(Workload.HOLD, job -> supersteps.applyAsDouble(job) / job.scenario().end());
    return Stream.concat(Stream.of(jobs.colored(colorOf(Scale.DENSITY))), lines.stream()).toList();
  }

  private int colorOf(int density) {
    return List.copyOf(ScenarioCounts.curves(data.hold(), ScenarioCounts::density).keySet())
        .indexOf(density);
  }

  private Table exponents() {
    List<List<String>> rows = new ArrayList<>();
    for (Growth growth : Growth.values()) {
      growth
          .fits(data)
          .forEach((key, fit) -> rows.add(List.of(growth.curve(key), fit.exponent().text())));
    }
    return new Table(List.of("Curve", "Exponent (the paper: 0.5)"), rows);
  }

  private List<Block> limits() {
    String setting =
        " The hold model with P = "
            + Experiments.LIMITED_PEERS
            + " and D = "
            + Experiments.LIMITED_DENSITY
            + ".";
    return List.of(
        limitChart(
            "A tighter limit costs supersteps." + setting,
            SUPERSTEPS,
            SYNC_SUPERSTEPS_PER_TIME,
            ASYNC_SUPERSTEPS_PER_TIME),
        limitChart(
            "The limit cuts off the peaks of load." + setting,
            EFFICIENCY,
            SYNC_EVENT_EFFICIENCY,
            ASYNC_EVENT_EFFICIENCY));
  }

  private Chart limitChart(String caption, Axis vertical, Measure sync, Measure async) {
    return new Chart(
        caption,
        Axis.log("ASYNC's limit on events per peer and superstep"),
        vertical,
        List.of(
            counted("SYNC", data.limited(), ScenarioCounts::eventLimit, sync),
            counted("ASYNC", data.limited(), ScenarioCounts::eventLimit, async)));
  }

  private Table engines() {
    return new Table(
        List.of("Supersteps for one seed", "SYNC job", "Counted", "ASYNC job", "Counted"),
        data.engines().stream()
            .map(
                job ->
                    List.of(
                        Labels.of(job.scenario().workload())
                            + ", "
                            + Figures.count(job.peers(), "peer"),
                        Figures.count(job.syncSupersteps()),
                        Figures.count(job.counted().sync().supersteps()),
                        Figures.count(job.asyncSupersteps()),
                        Figures.count(job.optimum())))
            .toList());
  }

  private Chart order() {
    return new Chart(
        "T_p, the mean of the least P of "
            + Figures.count(Experiments.ORDERED_VALUES)
            + " values X + Y, against the conjectured time advance per superstep.",
        PEERS,
        Axis.log("Time advance"),
        List.of(
            byRank("T_p", rank -> data.timeAdvance(rank).mean()),
            byRank(
                    "1.25 / √D",
                    rank -> 1.25 * Math.sqrt((double) rank / Experiments.ORDERED_VALUES))
                .styled(Style.DASHED)));
  }

  private static Series byRank(String name, ToDoubleFunction<Integer> y) {
    return new Series(
        name,
        Measurements.RANKS.stream().map(rank -> new Point(rank, y.applyAsDouble(rank))).toList());
  }

  private Series jobs(Workload workload, ToDoubleFunction<EnginePoint> y) {
    List<Point> points =
        data.engines().stream()
            .filter(job -> job.scenario().workload() == workload)
            .map(job -> new Point(job.peers(), y.applyAsDouble(job)))
            .toList();
    return new Series("Hama jobs", points).styled(Style.POINTS);
  }

  private static Series counted(
      String name,
      List<ScenarioCounts> curve,
      ToDoubleFunction<ScenarioCounts> x,
      Measure measure) {
    return new Series(
        name,
        curve.stream().map(cell -> cell.estimate(measure).pointAt(x.applyAsDouble(cell))).toList());
  }

  private Table withoutWindow() {
    return new Table(
        List.of("Peers", "D", "Event limit", "Supersteps ÷ Figure 1b's", "Processed ÷ committed"),
        data.unlimitedRuns().stream()
            .map(
                each ->
                    List.of(
                        Figures.count(each.scenario().lps()),
                        Figures.count(each.scenario().density()),
                        each.eventLimit() == 0 ? Figures.NONE : Figures.count(each.eventLimit()),
                        each.excess().text(),
                        each.work().text()))
            .toList());
  }

  private List<Block> wallTimes() {
    return List.of(
        Paragraph.note(
            "A closed network of 256 servers, as jobs of two peers on this machine. The last column is"
                + " the cost of a barrier at which both engines would take equally long; below 0,"
                + " ASYNC is the faster at any cost."),
        new Table(
            List.of(
                "Exchange",
                "Barrier, µs",
                "SYNC: supersteps",
                "SYNC: s",
                "ASYNC: supersteps",
                "ASYNC: s",
                "They cross at, µs"),
            data.wallTimes().stream()
                .map(
                    times ->
                        List.of(
                            Labels.of(times.exchange()),
                            Figures.rounded(1e6 * times.latency()),
                            WallTimes.supersteps(times.sync()).text(),
                            WallTimes.seconds(times.sync()).text(),
                            WallTimes.supersteps(times.async()).text(),
                            WallTimes.seconds(times.async()).text(),
                            times.crossing().times(1e6).text()))
                .toList()));
  }
}
