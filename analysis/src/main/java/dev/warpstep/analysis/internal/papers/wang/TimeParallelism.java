package dev.warpstep.analysis.internal.papers.wang;

import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Claim;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Truth;
import dev.warpstep.analysis.internal.report.page.Figures;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The tables of chapter 5, and what the dissertation concludes from them. */
final class TimeParallelism {
  private static final int BATCHES = 20;
  private static final int CENTRAL_SERVER_BATCHES = 100;
  private static final String GG1K = "gg1k";
  private static final String EXACT = "sequential";
  private static final String SAME_VARIATES = "the exact simulation has the same variates";

  private final EstimationSetup setup;
  private final Effort effort;
  private final TableComparison iterations;
  private final TableComparison errors;
  private final PairedRuns datagrams;
  private final PairedRuns centralServer;

  TimeParallelism(EstimationSetup setup) {
    this.setup = setup;
    effort = setup.effort;
    iterations = iterations(setup.table("5.2", 2));
    errors = errors(setup.table("5.3", 2));
    datagrams = PairedRuns.measure(setup.runner, setup.table("5.6", 2), this::datagram);
    centralServer = PairedRuns.measure(setup.runner, setup.table("5.8", 1), this::centralServer);
  }

  List<TableComparison> tables() {
    String arrivals = Figures.count(effort.jobs());
    return List.of(
        iterations,
        errors,
        datagrams.comparison(
            "the mean queue lengths of the datagram networks",
            "There are ten runs of %s arrivals, and %s.".formatted(arrivals, SAME_VARIATES)),
        centralServer.comparison(
            "the mean queue lengths of the central server",
            "Each of ten runs of %s arrivals draws three job lengths, and is made in 100 batches and in one. The intervals include that draw."
                .formatted(arrivals)));
  }

  List<Claim> claims() {
    return List.of(
        new Claim(
            "iterations",
            "At every capacity and P, no load takes IGG1K more iterations than load 1",
            Evidence.trend(iterations.where(cell -> !isAtLoad1(cell)), this::isNoSlowerThanLoad1)),
        new Claim(
            "large-buffers",
            "GG1K's error is negligible, here under 1%, at capacities of 5 and up",
            Evidence.trend(
                errors.where(cell -> Integer.parseInt(cell.column()) >= 5),
                entry -> Truth.near(entry.ours(), 1))),
        new Claim(
            "datagrams",
            "On the datagram networks GG1K is within 1.8% of the exact simulation",
            datagrams.closeness("GG1K", "Exact", 0.018)),
        new Claim(
            "central-server",
            "On the central server substate matching is within 4.2% of the sequential simulation",
            centralServer.closeness("Parallel", "Sequential", 0.042)));
  }

  private static boolean isAtLoad1(TablePosition cell) {
    return cell.row().get(1).equals("1.0");
  }

  private Truth isNoSlowerThanLoad1(Entry entry) {
    TablePosition cell = entry.cell();
    return Truth.atMost(
        entry.ours(), iterations.at(List.of(cell.row().get(0), "1.0"), cell.column()).ours());
  }

  private TableComparison iterations(PrintedTable table) {
    return TableComparison.of(
        table,
        "the iterations of IGG1K on M/M/1/K",
        "Columns are numbers of batches. We count the iterations from GG1K's summaries of the batches, in ten runs of %s jobs. Only --full has all loads and columns."
            .formatted(Figures.count(effort.jobs())),
        // A few runs would often give the same whole number, and so no interval.
        means(table, Effort.WANGS_RUNS, this::iterations));
  }

  private double iterations(TablePosition cell, long seed) {
    String queue =
        Networks.queue(
            "M/M", Double.parseDouble(cell.row().get(1)), Integer.parseInt(cell.row().get(0)));
    int batches = Integer.parseInt(cell.column());
    return EstimationSetup.read(
            setup.timeParallel(queue, GG1K, batches, effort.jobs(), seed), "q.iterations")
        .mean();
  }

  private TableComparison errors(PrintedTable table) {
    return TableComparison.of(
        table,
        "the percentage by which GG1K falls short of the mean queue length",
        "Columns are capacities. There are %s runs of %s jobs, and %s."
            .formatted(effort.runs(), Figures.count(effort.lossJobs()), SAME_VARIATES),
        means(table, effort.runs(), this::error));
  }

  private double error(TablePosition cell, long seed) {
    String queue =
        Networks.queue(
            cell.row().get(0),
            Double.parseDouble(cell.row().get(1)),
            Integer.parseInt(cell.column()));
    ToDoubleFunction<String> length =
        algorithm ->
            EstimationSetup.read(
                    setup.timeParallel(queue, algorithm, BATCHES, effort.lossJobs(), seed),
                    Networks.LENGTH)
                .mean();
    return 100 * (1 - length.applyAsDouble(GG1K) / length.applyAsDouble(EXACT));
  }

  private List<MeanEstimate> means(
      PrintedTable table,
      int replications,
      ExperimentRunner.Experiment<TablePosition, Double> experiment) {
    return setup.runner.replicate(
        table.name(),
        table.cells(),
        replications,
        experiment,
        (cell, runs) -> MeanEstimate.of(runs, Double::doubleValue));
  }

  private Map<String, Metric> datagram(List<String> row, long seed) {
    String algorithm = row.get(1).equals("Exact") ? EXACT : GG1K;
    return setup.timeParallel(
        Networks.datagram(row.get(0)), algorithm, BATCHES, effort.jobs(), seed);
  }

  private Map<String, Metric> centralServer(List<String> row, long seed) {
    int batches = row.get(0).equals("Parallel") ? CENTRAL_SERVER_BATCHES : 1;
    return setup.timeParallel(Networks.CENTRAL_SERVER, "substate", batches, effort.jobs(), seed);
  }
}
