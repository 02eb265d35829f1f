package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import dev.warpstep.analysis.internal.estimation.timeparallel.network.VisitedStation;
import java.util.Arrays;
import java.util.List;

/** What is known so far of one site at the start of each batch, and at the end of the last. */
final class Starts {
  static final int ROWS = 4;

  /** The number of times in all earlier blocks. A queue's block serves one batch's arrivals. */
  final double[] drawn;

  /** The sum of those times. */
  final double[] total;

  /** When the last job to have come leaves, which is before the start if the queue is empty. */
  final double[] lastDeparture;

  /** The jobs in a loss queue, or more than that while it is unknown. */
  final double[] jobs;

  Starts(VisitedStation site, int batches) {
    this(new double[ROWS][batches + 1], 0);
    lastDeparture[0] = Double.NEGATIVE_INFINITY;
    Arrays.fill(jobs, site.drops() ? site.capacity() : Double.POSITIVE_INFINITY);
  }

  /** Takes the rows that {@link #rows} gave. */
  Starts(double[][] rows, int first) {
    drawn = rows[first];
    total = rows[first + 1];
    lastDeparture = rows[first + 2];
    jobs = rows[first + 3];
  }

  /** Adds a block, whose summary begins with the number of its times and their sum. */
  void addBlock(int block, double[] summary) {
    drawn[block + 1] = drawn[block] + summary[0];
    total[block + 1] = total[block] + summary[1];
  }

  List<double[]> rows() {
    return List.of(drawn, total, lastDeparture, jobs);
  }
}
