package dev.warpstep.internal.run.client;

import dev.warpstep.RunDescription;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.hama.HamaRuntime;
import dev.warpstep.internal.bsp.job.JobFailures;
import dev.warpstep.internal.bsp.job.PeerProgram;
import dev.warpstep.internal.run.adaptation.FreeCores;
import dev.warpstep.internal.run.peer.PeerGroup;
import dev.warpstep.internal.run.peer.PeerOutcome;
import dev.warpstep.internal.run.peer.Plan;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Runs the peers of a local adaptive run. While one has all LPs they take their steps on the
 * caller's thread, so a run that never spreads starts no job.
 */
final class AdaptiveLaunch {
  /** So many LPs take about as long to start as Hama takes to load, and are likely to spread. */
  private static final int MANY_LPS = 10_000;

  private static final AtomicBoolean HAMA_IS_COLD = new AtomicBoolean(true);

  private final Plan plan;
  private final Supplier<HamaRuntime> runtime;
  private volatile CompletableFuture<?> loadingHama = CompletableFuture.completedFuture(null);

  AdaptiveLaunch(Plan plan, Supplier<HamaRuntime> runtime) {
    this.plan = plan;
    this.runtime = runtime;
  }

  List<PeerOutcome> runPeers() {
    if (plan.run().lps() >= MANY_LPS && plan.run().peers() > 1) {
      loadHama();
    }
    try (PeerGroup group = new PeerGroup()) {
      group.open(plan, plan.policy(this::prepareJob));
      Thread caller = Thread.currentThread();
      if (!group.stepWhile(() -> !group.isMovingLps() && !caller.isInterrupted())) {
        return group.outcomes();
      } else if (caller.isInterrupted()) {
        throw JobFailures.interrupted(new InterruptedException());
      }
      return runJob(group::finishOn);
    } catch (IOException | RuntimeException | Error e) {
      throw JobFailures.explain(0, e);
    } finally {
      // Hadoop complains if the JVM ends while it loads.
      loadingHama.exceptionally(unneeded -> null).join();
    }
  }

  /** Returns the free cores, once a job could start on them at once. */
  private int prepareJob(int mostPeers) {
    int cores = FreeCores.upTo(mostPeers);
    if (cores > 1) {
      loadHama();
      loadingHama.exceptionally(metAgainByTheRealJob -> null).join();
    }
    return cores;
  }

  /** An empty job loads Hama, which the simulation then need not wait for. */
  private void loadHama() {
    if (HAMA_IS_COLD.getAndSet(false)) {
      loadingHama =
          CompletableFuture.runAsync(() -> runJob(Transport::peer), FreeCores::inBackground);
    }
  }

  private <R> List<R> runJob(PeerProgram<R> program) {
    RunDescription run = plan.run();
    return runtime.get().run(run.model(), run.peers(), run.exchange(), program);
  }
}
