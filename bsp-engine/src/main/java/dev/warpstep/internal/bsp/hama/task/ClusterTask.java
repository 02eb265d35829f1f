package dev.warpstep.internal.bsp.hama.task;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.warpstep.Exchange;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.connection.Threads;
import dev.warpstep.internal.bsp.control.Assignment;
import dev.warpstep.internal.bsp.control.TaskControl;
import dev.warpstep.internal.bsp.exchange.Endpoint;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.exchange.tcp.HostedPeers;
import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import dev.warpstep.internal.bsp.hama.common.HamaEndpoint;
import dev.warpstep.internal.bsp.job.Programs;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;
import dev.warpstep.internal.files.filesystem.Folder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.io.NullWritable;
import org.apache.hama.Constants;
import org.apache.hama.bsp.BSP;
import org.apache.hama.bsp.BSPPeer;
import org.slf4j.LoggerFactory;

/**
 * The BSP class of a job on a cluster: each task runs its share of the peers, a thread for each.
 *
 * <p>It returns only when the supervisor ends the job, however the program ends. So the failure of
 * one peer arrives with its cause, and does not show up first as the loss of its task.
 */
final class ClusterTask
    extends BSP<NullWritable, NullWritable, NullWritable, NullWritable, FrameMessage> {
  @Override
  public void bsp(
      BSPPeer<NullWritable, NullWritable, NullWritable, NullWritable, FrameMessage> task) {
    TaskProcess process = TaskProcess.current();
    int firstPeer = process.assignment().layout().firstPeerOf(task.getPeerIndex());
    // A peer whose handler hangs can be given up only from another thread.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          if (failure instanceof SimulationException) {
            process.control().fail(firstPeer, failure);
          } else {
            LoggerFactory.getLogger(ClusterTask.class).error("{} failed", thread, failure);
          }
        });
    try {
      runPeers(task, process, firstPeer);
    } catch (RuntimeException | LinkageError failure) {
      process.control().fail(firstPeer, failure);
      process.control().awaitEnd();
    }
  }

  private static void runPeers(
      BSPPeer<?, ?, ?, ?, FrameMessage> task, TaskProcess process, int firstPeer) {
    JobSettings settings = new JobSettings(task.getConfiguration());
    settings.checkVersion(task.getConfiguration().get(Constants.PEER_HOST));
    Assignment assignment = process.assignment();
    TaskProgram program =
        Programs.create(
            Programs.find(
                assignment.program(),
                TaskProgram.class,
                settings.configuration().getClassLoader()));
    HostedPeers hosted =
        assignment.exchange() == Exchange.DIRECT ? process.host(assignment.peers()) : null;
    List<Thread> threads = new ArrayList<>();
    for (int index = 0; index < assignment.layout().peersOf(task.getPeerIndex()); index++) {
      int seat = index;
      Supplier<Endpoint> endpoint =
          () -> hosted == null ? hamaEndpoint(task, settings) : hosted.connect(seat);
      threads.add(
          Threads.start(
              "peer", () -> runPeer(firstPeer + seat, endpoint, program, settings, process)));
    }
    process.control().awaitEnd();
    process.disconnect();
    if (hosted != null) {
      hosted.abort();
    }
    threads.forEach(Thread::interrupt);
    threads.forEach(
        thread -> Uninterruptibles.joinUninterruptibly(thread, TaskControl.GRACE.dividedBy(3)));
  }

  private static Endpoint hamaEndpoint(
      BSPPeer<?, ?, ?, ?, FrameMessage> task, JobSettings settings) {
    HamaEndpoint hama = new HamaEndpoint(task);
    if (!MeshPlugins.areIn(settings.configuration())) {
      hama.limitSupersteps(settings.maxSupersteps(), settings.floodWarning());
    }
    return hama;
  }

  private static void runPeer(
      int peer,
      Supplier<Endpoint> connection,
      TaskProgram program,
      JobSettings settings,
      TaskProcess process) {
    try {
      Endpoint endpoint = connection.get();
      Context context = new Context(endpoint, settings, process.control());
      Frame result = program.run(process.assignment().input(), context);
      endpoint.leave();
      process.control().succeed(peer, result);
    } catch (Throwable failure) {
      process.control().fail(peer, failure);
    }
  }

  private record Context(Transport transport, JobSettings settings, TaskControl control)
      implements Task {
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
