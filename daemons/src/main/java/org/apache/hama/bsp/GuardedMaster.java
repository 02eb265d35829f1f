package org.apache.hama.bsp;

import dev.warpstep.internal.bsp.hama.cluster.ClusterSecret;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.apache.hama.HamaConfiguration;
import org.jspecify.annotations.NullMarked;

/**
 * A master that takes only signed jobs. It lies in Hama's package because a master's scheduler can
 * be started nowhere else.
 */
@NullMarked
public final class GuardedMaster extends BSPMaster {
  private final ClusterSecret secret;

  public GuardedMaster(HamaConfiguration conf, ClusterSecret secret)
      throws IOException, InterruptedException {
    super(conf);
    this.secret = secret;
  }

  /** Does what {@link BSPMaster#startMaster} does for Hama's own class, and then serves. */
  public void serve(HamaConfiguration conf) throws IOException, InterruptedException {
    try {
      Method connect = BSPMaster.class.getDeclaredMethod("initZK", HamaConfiguration.class);
      Field field = BSPMaster.class.getDeclaredField("taskScheduler");
      connect.setAccessible(true);
      field.setAccessible(true);
      connect.invoke(this, conf);
      TaskScheduler scheduler = (TaskScheduler) field.get(this);
      scheduler.setGroomServerManager(this);
      scheduler.setMonitorManager(this);
      scheduler.start();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Warpstep needs Hama 0.7.1.", e);
    }
    offerService();
  }

  @Override
  public JobStatus submitJob(BSPJobID job, String jobFile) throws IOException {
    secret.requireSigned(job, jobFile);
    return super.submitJob(job, jobFile);
  }
}
