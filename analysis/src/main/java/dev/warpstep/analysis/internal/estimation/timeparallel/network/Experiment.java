package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import dev.warpstep.InvalidInputException;
import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.internal.model.random.Hashes;
import dev.warpstep.internal.model.random.SplitMixStream;
import dev.warpstep.internal.run.client.PreparedSimulation;
import dev.warpstep.model.InputFile;
import dev.warpstep.model.RandomStream;
import dev.warpstep.models.QueueingNetwork;
import dev.warpstep.models.internal.queueing.NetworkFiles;
import dev.warpstep.models.internal.queueing.jmt.experiment.Choices;

/**
 * A network, and the run that is to be cut into batches.
 *
 * @param arrivals the length of the run as a number of arrivals, or 0 to go by the end time
 */
public record Experiment(Topology network, RunDescription run, int batches, double arrivals) {
  /** What a random stream is for. */
  public enum Use {
    TIMES,
    ROUTES,
    LENGTHS,
    PILOT
  }

  public static Experiment of(PreparedSimulation prepared, int batches, double arrivals) {
    if (!(prepared.definition().model() instanceof QueueingNetwork)) {
      throw new InvalidInputException(
          "Time-parallel simulation needs a queueing network's file, which '%s' is not; replications suit any model."
              .formatted(prepared.run().model()));
    }
    InputFile file = prepared.definition().parameters().fileOf("file");
    RunDescription run = prepared.run();
    if (arrivals == 0 && !(run.end() > 0 && Double.isFinite(run.end()))) {
      throw new InvalidInputException(
          "Time-parallel simulation needs a finite end time above 0, or the option arrivals.");
    }
    return new Experiment(
        Topology.of(NetworkFiles.read(file, Choices.of(run.parameters()))), run, batches, arrivals);
  }

  /** Reads on a peer what {@link #toRow} wrote. */
  public static Experiment read(Simulation simulation, double[] row) {
    return of(PreparedSimulation.of(simulation), (int) row[0], row[1]);
  }

  public double[] toRow() {
    return new double[] {batches, arrivals};
  }

  /** Returns a stream from its start, so that variates can be drawn again and need no memory. */
  public RandomStream stream(Use use, int site, int batch) {
    long seed =
        Hashes.append(Hashes.append(Hashes.scramble(run.seed()), use.name().hashCode()), batch);
    SplitMixStream stream = new SplitMixStream();
    stream.restore(SplitMixStream.initialState(seed, site));
    return stream;
  }
}
