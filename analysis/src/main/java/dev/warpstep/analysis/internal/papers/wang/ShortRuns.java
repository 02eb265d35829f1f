package dev.warpstep.analysis.internal.papers.wang;

import dev.warpstep.Simulation;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.analysis.EstimationMethod;
import dev.warpstep.analysis.internal.estimation.MeanEstimate;
import java.util.Map;
import java.util.Objects;

/**
 * An experiment of chapter 4 or 6: many short runs of one network.
 *
 * @param approach Wang's name for it: "MR-PI", "PR", or "MR-D" and the percentage deleted
 * @param processors Wang's P, the number of runs
 * @param length the length of a plain run, and the guideline stopping time of PR
 * @param pilot the length of a pilot run
 * @param polled the length of a run that follows a polling pilot
 * @param expected the mean length of the queue q in the steady state, as the dissertation gives it
 */
record ShortRuns(
    String network,
    String approach,
    int processors,
    double length,
    double pilot,
    double polled,
    double expected) {
  static final String POLLING = "MR-PI";
  static final String REGENERATION = "PR";
  static final String DELETION = "MR-D ";
  static final int CAPACITY = 100;

  private static final Map<String, Map<Double, Double>> EXPECTED =
      Map.of(
          "M/M", Map.of(0.5, 1.0, 0.7, 2.333, 0.9, 8.997, 1.0, 50.0, 1.1, 90.007),
          "Γ(2)/D", Map.of(0.5, 0.588, 0.7, 1.045, 0.9, 2.836, 1.0, 50.682, 1.1, 97.28));
  private static final double EXPECTED_OF_CIRCUIT = 13.177;

  /**
   * Returns the experiment in a table whose rows are P and approach, and whose columns are loads.
   */
  static ShortRuns ofMultiplexer(String kind, TablePosition cell) {
    int processors = Integer.parseInt(cell.row().get(0));
    double load = Double.parseDouble(cell.column());
    return new ShortRuns(
        Networks.queue(kind, load, CAPACITY),
        cell.row().get(1),
        processors,
        10_000.0 / processors,
        2000.0 / processors,
        8000.0 / processors,
        Objects.requireNonNull(Objects.requireNonNull(EXPECTED.get(kind)).get(load)));
  }

  /** Returns the experiment in a table whose rows are approaches, and whose columns are P. */
  static ShortRuns ofVirtualCircuit(TablePosition cell) {
    int processors = Integer.parseInt(cell.column());
    double length = 100_000.0 / processors;
    return new ShortRuns(
        Networks.VIRTUAL_CIRCUIT,
        cell.row().get(0),
        processors,
        length,
        10,
        length,
        EXPECTED_OF_CIRCUIT);
  }

  /** Returns the share of each run that MR-D deletes. */
  double deleted() {
    return Integer.parseInt(approach.substring(DELETION.length())) / 100.0;
  }

  /** Returns whether this is the other experiment under the given approach. */
  boolean isLike(ShortRuns other, String under) {
    return approach.equals(under)
        && network.equals(other.network)
        && processors == other.processors;
  }

  MeanEstimate run(EstimationSetup setup, long seed) {
    Estimation estimation =
        estimation(setup.simulation(network, seed).end(length))
            .replications(setup.effort.replications(processors));
    return EstimationSetup.read(estimation.run().metrics(), Networks.LENGTH);
  }

  private Estimation estimation(Simulation simulation) {
    return switch (approach) {
      case POLLING ->
          piloted(simulation.end(polled), EstimationMethod.POLLING)
              .option("poll", Networks.LENGTH)
              .option("rule", "unanimous");
      case REGENERATION ->
          piloted(simulation, EstimationMethod.REGENERATIVE).option("match", Networks.LENGTH);
      default -> Estimation.of(simulation.warmup(deleted() * length));
    };
  }

  private Estimation piloted(Simulation simulation, EstimationMethod method) {
    return Estimation.of(simulation)
        .method(method)
        .option("pilot", pilot)
        .option("pilot-runs", processors);
  }
}
