package dev.warpstep.internal.bsp.hama.cluster;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.exchange.tcp.TcpTransport;
import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import dev.warpstep.internal.bsp.hama.common.HamaEndpoint;
import dev.warpstep.internal.bsp.hama.common.Programs;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.apache.hama.Constants;
import org.apache.hama.bsp.BSP;
import org.apache.hama.bsp.BSPPeer;
import org.slf4j.LoggerFactory;

/**
 * The BSP class of a job on a cluster: each task runs one peer in a process of its own.
 *
 * <p>It returns only when the client ends the job, however the program ends. So the failure of one
 * peer reaches the client with its cause, and does not show up first as the loss of that peer.
 */
final class ClusterTask
    extends BSP<NullWritable, NullWritable, NullWritable, NullWritable, FrameMessage> {
  @Override
  public void bsp(
      BSPPeer<NullWritable, NullWritable, NullWritable, NullWritable, FrameMessage> task) {
    JobSettings settings = new JobSettings(task.getConfiguration());
    TaskControl control = ClusterPlugins.control();
    // A peer whose handler hangs can be given up only from another thread.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (failure instanceof SimulationException) {
            control.fail(failure);
          } else {
            LoggerFactory.getLogger(ClusterTask.class).error("{} failed", thread, failure);
          }
        });
    Thread program = Threads.start("peer", () -> runPeer(task, settings, control));
    control.awaitEnd();
    program.interrupt();
    Uninterruptibles.joinUninterruptibly(program, TaskControl.GRACE.dividedBy(3));
    settings.controlFolder().remove();
  }

  private static void runPeer(
      BSPPeer<?, ?, ?, ?, FrameMessage> task, JobSettings settings, TaskControl control) {
    try {
      String host = task.getConfiguration().get(Constants.PEER_HOST);
      settings.checkVersion(host);
      HamaEndpoint hama = new HamaEndpoint(task);
      control.succeed(
          switch (settings.exchange()) {
            case HAMA -> runOnHama(hama, settings, control);
            case DIRECT ->
                runDirectly(
                    AddressExchange.connect(hama, host, settings.silenceLimit()),
                    settings,
                    control);
          });
    } catch (Throwable failure) {
      control.fail(failure);
    }
  }

  private static Frame runOnHama(HamaEndpoint hama, JobSettings settings, TaskControl control)
      throws IOException, ClassNotFoundException {
    hama.limitSupersteps(settings.maxSupersteps(), settings.floodWarning());
    Frame result = new Context(hama, settings, control).runProgram();
    hama.leave();
    return result;
  }

  private static Frame runDirectly(TcpTransport tcp, JobSettings settings, TaskControl control)
      throws IOException, ClassNotFoundException {
    Frame result = new Context(tcp, settings, control).runProgram();
    tcp.close();
    return result;
  }

  private record Context(Transport transport, JobSettings settings, TaskControl control)
      implements Task {
    Frame runProgram() throws IOException, ClassNotFoundException {
      return Programs.create(settings.program()).run(settings.controlFolder().input(), this);
    }

    @Override
    public Folder folder(String uri) {
      return settings.folder(uri);
    }

    @Override
    public ClassLoader classLoader() {
      return settings.configuration().getClassLoader();
    }

    @Override
    public void report(Frame progress) {
      control.report(progress);
    }

    @Override
    public boolean stopRequested() {
      return control.stopRequested();
    }
  }
}
