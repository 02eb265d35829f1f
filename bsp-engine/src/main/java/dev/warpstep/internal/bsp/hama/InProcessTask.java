package dev.warpstep.internal.bsp.hama;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.job.Job;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.files.filesystem.Folder;

/** A task in the client's own process, which talks to the job's monitor directly. */
record InProcessTask(Job job, SiteConfiguration site, Transport transport) implements Task {
  @Override
  public Folder folder(String uri) {
    return site.folder(uri);
  }

  @Override
  public ClassLoader classLoader() {
    Class<?> known = job.userClasses().isEmpty() ? job.program() : job.userClasses().get(0);
    return known.getClassLoader();
  }

  @Override
  public void report(Frame progress) {
    job.monitor().report(progress.copy());
  }

  @Override
  public boolean stopRequested() {
    return job.monitor().stopRequested();
  }
}
