package dev.warpstep.internal.bsp.hama.yarn;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.Cluster;
import dev.warpstep.internal.bsp.job.Job;
import java.io.IOException;

/** What an application master runs: a public class with a public constructor without arguments. */
public interface MasterProgram {
  /** What a program has of the master. Its reports and warnings go to the clients that follow. */
  interface Host extends Job.Monitor {
    SiteConfiguration site();

    /** Returns the application's containers. */
    Cluster containers();

    /** Returns whether an earlier master of this application was lost. */
    boolean followsLoss();

    /** Returns whether a client is there to take the answer. */
    boolean isFollowed();

    /** Shows in YARN what share of the work is done. */
    void showProgress(double share);
  }

  /**
   * What a program has come to.
   *
   * @param words what the clients that follow are sent
   * @param summary what YARN keeps as the application's diagnostics
   * @param stopped whether it was asked to stop before its end
   */
  record Answer(Frame words, String summary, boolean stopped) {}

  Answer run(Frame request, Host host) throws IOException;
}
