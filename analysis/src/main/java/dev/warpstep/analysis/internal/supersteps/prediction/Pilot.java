package dev.warpstep.analysis.internal.supersteps.prediction;

import com.google.common.math.Quantiles;
import dev.warpstep.Progress;
import dev.warpstep.Result;
import dev.warpstep.Simulation;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Times the beginning of a real run, to learn what the model's events cost on an engine. */
final class Pilot implements Consumer<Progress> {
  /** A pilot that the compiler keeps busy goes on for up to this many times its usual length. */
  private static final int MOST_EXTENSION = 4;

  private static final double QUIET_COMPILER_SHARE = 0.1;

  private final double seconds;
  private volatile double compilerSeconds;
  private volatile double warmSeconds;
  private final List<Double> warmRates = new CopyOnWriteArrayList<>();
  private volatile @Nullable Progress previous;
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

    /** Returns the share of the steady time that the cost model gives to barriers and transfers. */
    double exchangeShare(BspMachine here, int eventWords) {
      int peers = result.run().peers();
      double words = (double) result.events().messages() * eventWords / peers;
      double exchange = result.supersteps().total() * here.barrier(peers) + here.gap() * words;
      return result.events().committed() == 0
          ? 0
          : exchange * eventsPerSecond / result.events().committed();
    }

    /** Takes out of the steady rate what the cost model will put back for any other machine. */
    WorkCost work(BspMachine here, int eventWords) {
      long committed = result.events().committed();
      if (committed == 0) {
        return new WorkCost(result.seconds().simulation(), 0);
      }
      int peers = result.run().peers();
      double steady = committed / eventsPerSecond;
      double busiest = result.events().processed() / (peers * result.eventEfficiency());
      return new WorkCost(startSeconds(), steady * (1 - exchangeShare(here, eventWords)) / busiest);
    }
  }

  static Flight fly(Simulation simulation, double seconds) {
    Pilot pilot = new Pilot(seconds);
    Result result = simulation.onProgress(pilot).stopWhen(() -> pilot.enough).run();
    if (pilot.warmRates.isEmpty()) {
      return new Flight(result, result.eventsPerSecond());
    }
    // A pilot is too short for a pause of the machine, or a late compilation, to average out.
    double rate = Quantiles.median().compute(pilot.warmRates);
    return new Flight(result, Math.max(rate, result.eventsPerSecond()));
  }

  @Override
  public void accept(Progress progress) {
    Progress before = previous;
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double compiling = compiler == null ? 0 : compiler.getTotalCompilationTime() / 1e3;
    if (before != null) {
      double interval = progress.seconds() - before.seconds();
      if (compiling - compilerSeconds > QUIET_COMPILER_SHARE * interval
          && progress.seconds() < (MOST_EXTENSION - 1) * seconds) {
        // Code that is still being profiled runs several times slower than it will.
        warmRates.clear();
        warmSeconds = progress.seconds();
      } else {
        warmRates.add((progress.committedEvents() - before.committedEvents()) / interval);
      }
    }
    previous = progress;
    compilerSeconds = compiling;
    enough = progress.seconds() >= Math.max(seconds, warmSeconds + seconds / 2);
  }
}
