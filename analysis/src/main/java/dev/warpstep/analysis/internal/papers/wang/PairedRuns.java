package dev.warpstep.analysis.internal.papers.wang;

import com.google.common.collect.Streams;
import dev.warpstep.Metric;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import dev.warpstep.analysis.internal.papers.Evidence;
import dev.warpstep.analysis.internal.papers.ExperimentRunner;
import dev.warpstep.analysis.internal.papers.Truth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * The mean queue lengths of a table whose rows name algorithms and whose columns name queues. In
 * each of Wang's ten runs all rows meet the same variates, so they are compared run by run.
 *
 * @param runs for each run, the metrics of each row
 */
record PairedRuns(PrintedTable table, List<List<Map<String, Metric>>> runs) {
  static PairedRuns measure(
      ExperimentRunner runner,
      PrintedTable table,
      ExperimentRunner.Experiment<List<String>, Map<String, Metric>> ofRow) {
    return new PairedRuns(
        table,
        runner
            .replicate(
                table.name(),
                List.of(table.rows()),
                Effort.WANGS_RUNS,
                (rows, seed) -> rows.stream().map(row -> ofRow.run(row, seed)).toList())
            .get(0));
  }

  TableComparison comparison(String title, String note) {
    return new TableComparison(
        table,
        title,
        note + " The printed means of ten runs are taken to be as uncertain as ours.",
        table.cells().stream()
            .map(cell -> Entry.ofLikeRuns(cell, mean(lengths(cell.row(), cell.column()))))
            .toList());
  }

  /** Judges that an algorithm's figures are within a share of those of another. */
  Evidence closeness(String algorithm, String reference, double share) {
    return Evidence.trend(
        table.only(cell -> cell.row().contains(algorithm)).cells(),
        cell -> {
          List<String> referenceRow = new ArrayList<>(cell.row());
          Collections.replaceAll(referenceRow, algorithm, reference);
          List<Double> exact = lengths(referenceRow, cell.column());
          List<Double> errors =
              Streams.zip(
                      lengths(cell.row(), cell.column()).stream(), exact.stream(), (a, b) -> a - b)
                  .toList();
          return Truth.near(mean(errors), share * mean(exact).mean());
        });
  }

  private List<Double> lengths(List<String> row, String queue) {
    int place = table.rows().indexOf(row);
    return runs.stream()
        .map(run -> EstimationSetup.read(run.get(place), queue + ".population").mean())
        .toList();
  }

  private static MeanEstimate mean(List<Double> values) {
    return MeanEstimate.of(values, Double::doubleValue);
  }
}
