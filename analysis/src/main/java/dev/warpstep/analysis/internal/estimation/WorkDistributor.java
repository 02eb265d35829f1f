package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.RunDescription;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.run.client.JobEnvironment;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Shares out pieces of work on one simulation among the peers of Hama jobs. */
public final class WorkDistributor {
  private final Simulation simulation;
  private final PreparedSimulation prepared;
  private final JobEnvironment environment;

  private WorkDistributor(Simulation simulation) {
    this.simulation = simulation;
    prepared = PreparedSimulation.of(simulation);
    environment = JobEnvironment.of(simulation);
  }

  /** Constructs the model. The peers, the exchange and the configuration are the simulation's. */
  public static WorkDistributor of(Simulation simulation) {
    return new WorkDistributor(simulation);
  }

  /** Returns the simulation as the user gave it. */
  public Simulation simulation() {
    return simulation;
  }

  /** Returns the constructed model, and the settings with their defaults filled in. */
  public PreparedSimulation prepared() {
    return prepared;
  }

  /** Runs one job, and returns the answers in the order of their pieces, whatever the peers. */
  public List<Frame> run(Class<? extends NumberedWork> work, Frame input, int pieces) {
    return runJob(work, input, 0, pieces);
  }

  /** Runs a job for each round, and returns all the answers. */
  public List<Frame> runInRounds(
      Class<? extends NumberedWork> work, Frame input, int firstRound, PrecisionRounds rounds) {
    List<Frame> answers = new ArrayList<>();
    for (int total = firstRound; total > answers.size(); total = rounds.wanted(answers)) {
      answers.addAll(runJob(work, input, answers.size(), total - answers.size()));
    }
    return answers;
  }

  private List<Frame> runJob(
      Class<? extends NumberedWork> work, Frame input, int firstPiece, int pieces) {
    PieceRange share = new PieceRange(work, input, firstPiece, pieces);
    int peers = Math.min(prepared.run().peers(), pieces);
    return share.collect(
        environment.runtime().isCluster() ? onCluster(share, peers) : locally(share, peers));
  }

  private List<Frame> locally(PieceRange share, int peers) {
    RunDescription run = prepared.run();
    AtomicBoolean over = new AtomicBoolean();
    BooleanSupplier stopWanted = () -> over.get() || environment.stopCondition().getAsBoolean();
    try {
      return environment
          .runtime()
          .run(run.model(), peers, run.exchange(), peer -> share.run(prepared, peer, stopWanted));
    } finally {
      // These peers meet at no barrier, so nothing else would tell them that one has failed.
      over.set(true);
    }
  }

  private List<Frame> onCluster(PieceRange share, int peers) {
    Job.Monitor monitor =
        new Job.Monitor() {
          @Override
          public boolean stopRequested() {
            return environment.stopCondition().getAsBoolean();
          }

          @Override
          public void warn(String warning) {
            environment.warnings().accept(warning);
          }
        };
    Job job =
        new Job(
            prepared.run().model(),
            peers,
            prepared.run().exchange(),
            WorkTask.class,
            WorkTask.pack(prepared, share),
            List.of(prepared.model().travellingType(), share.work()),
            monitor);
    try {
      return environment.runtime().submit(job);
    } catch (PeerLostException e) {
      throw new SimulationException(e.getMessage() + " Run the estimation again.", e);
    }
  }
}
