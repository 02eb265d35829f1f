package dev.warpstep.internal.bsp.hama.yarn;

import com.google.common.base.Throwables;
import dev.warpstep.internal.bsp.connection.Addresses;
import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.hama.common.HadoopLogin;
import dev.warpstep.internal.bsp.hama.common.SiteConfiguration;
import dev.warpstep.internal.bsp.hama.task.JobSettings;
import dev.warpstep.internal.bsp.hama.task.MeshPlugins;
import dev.warpstep.internal.bsp.hama.task.TaskProcess;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.apache.hama.Constants;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJob;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.BSPPeerImpl;
import org.apache.hama.bsp.BSPTask;
import org.apache.hama.bsp.Counters;
import org.apache.hama.bsp.LocalBSPRunner;
import org.apache.hama.bsp.TaskAttemptID;
import org.apache.hama.bsp.TaskID;
import org.apache.hama.ipc.BSPPeerProtocol;

/** The process in a container. It runs one of Hama's tasks, with the master in a groom's place. */
public final class ContainerTask {
  private ContainerTask() {}

  static List<String> arguments(int number, int tasks, InetSocketAddress supervisor) {
    return List.of(Integer.toString(number), Integer.toString(tasks), Addresses.text(supervisor));
  }

  /** Takes the task's number, the number of tasks, and the supervisor's address. */
  public static void main(String[] args) {
    int status = 0;
    try {
      run(Integer.parseInt(args[0]), Integer.parseInt(args[1]), Addresses.parse(args[2]));
    } catch (JobAbortedException ignored) {
      // The job ended before all tasks had started, and the master knows why.
    } catch (Throwable e) {
      System.err.print(Throwables.getStackTraceAsString(e));
      status = 1;
    }
    Runtime.getRuntime().halt(status);
  }

  private static void run(int number, int tasks, InetSocketAddress supervisor) throws Exception {
    // Hama casts the loader of a task's configuration to this class.
    Thread.currentThread()
        .setContextClassLoader(
            new URLClassLoader(new URL[0], ContainerTask.class.getClassLoader()));
    SiteConfiguration site = SiteConfiguration.readFile(Path.of(Staging.SETTINGS));
    HadoopLogin.configure(site);
    HamaConfiguration configuration = new HamaConfiguration();
    configuration.addResource(site.settings());
    configuration.set(Constants.PEER_HOST, JavaLaunch.hostHere());
    configuration.setLong(Constants.GROOM_PING_PERIOD, 0);
    MeshPlugins.install(configuration, MeshPlugins.Barrier.class);
    BSPJobID id = new BSPJobID("warpstep", 1);
    BSPJob job = new JobSettings(configuration).define(id, "warpstep", tasks);
    TaskProcess.start(configuration, number, JavaLaunch.secretHere()).call(supervisor);

    TaskAttemptID attempt = new TaskAttemptID(new TaskID(id, number), 0);
    BSPPeerProtocol groom = new LocalBSPRunner.LocalUmbilical();
    BSPPeerImpl<?, ?, ?, ?, ?> peer =
        new BSPPeerImpl<>(job, configuration, attempt, groom, number, null, null, new Counters());
    new BSPTask(id, Staging.SETTINGS, attempt, number, null, null).run(job, peer, groom);
  }
}
