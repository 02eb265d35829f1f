package dev.warpstep.analysis.internal.prediction;

import dev.warpstep.Progress;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.StopReason;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times the beginning of a real run, to learn what the model's events cost on an engine. */
final class Pilot implements Consumer<Progress> {
  private final double seconds;
  private volatile @Nullable Progress warm;
  private volatile boolean enough;

  private Pilot(double seconds) {
    this.seconds = seconds;
  }

  /**
   * What a pilot saw.
   *
   * @param result the run, whole or interrupted
   * @param eventsPerSecond the rate once the compiler had warmed up
   */
  record Flight(Result result, double eventsPerSecond) {
    double startSeconds() {
      double steady = result.events().committed() / eventsPerSecond;
      return Math.max(0, result.seconds().simulation() - steady);
    }

    /** Takes out of the steady rate what the cost model will put back for any other machine. */
    Work work(BspMachine here, int eventWords) {
      long committed = result.events().committed();
      if (committed == 0) {
        return new Work(result.seconds().simulation(), 0);
      }
      int peers = result.run().peers();
      double steady = committed / eventsPerSecond;
      double words = (double) result.events().messages() * eventWords / peers;
      double exchange =
          result.supersteps().total() * CostModel.emptySuperstep(here, peers) + here.gap() * words;
      double busiest = result.events().processed() / (peers * result.eventEfficiency());
      // Noise in the probes must not make events free.
      return new Work(startSeconds(), Math.max(steady / 10, steady - exchange) / busiest);
    }
  }

  static Flight fly(Simulation simulation, double seconds) {
    Pilot pilot = new Pilot(seconds);
    Result result = simulation.onProgress(pilot).stopWhen(() -> pilot.enough).run();
    Progress warm = pilot.warm;
    long committed = result.events().committed();
    if (result.stopReason() != StopReason.INTERRUPTED
        || warm == null
        || committed == warm.committedEvents()) {
      return new Flight(result, result.eventsPerSecond());
    }
    double steadySeconds = result.seconds().simulation() - warm.seconds();
    return new Flight(result, (committed - warm.committedEvents()) / steadySeconds);
  }

  @Override
  public void accept(Progress progress) {
    if (warm == null && progress.seconds() >= seconds / 2) {
      warm = progress;
    } else if (progress.seconds() >= seconds) {
      enough = true;
    }
  }
}
