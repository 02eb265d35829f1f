package dev.warpstep.internal.bsp.hama.task;

import com.google.common.base.Suppliers;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.Constants;
import org.apache.hama.HamaConfiguration;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.BSPMessageBundle;
import org.apache.hama.bsp.BSPPeer;
import org.apache.hama.bsp.LocalBSPRunner;
import org.apache.hama.bsp.TaskAttemptID;
import org.apache.hama.bsp.message.AbstractMessageManager;
import org.apache.hama.bsp.message.MessageManagerFactory;
import org.apache.hama.bsp.sync.SyncException;
import org.apache.hama.bsp.sync.SyncServiceFactory;
import org.jspecify.annotations.Nullable;

/**
 * The barrier and the messenger behind {@code BSPPeer.sync}, over the job's own connections. Hama's
 * need ZooKeeper and a port that anyone may call.
 */
public final class MeshPlugins {
  /** Only a label, with a task's number for its port: nothing listens on it. */
  private static final String HOST = "127.0.0.1";

  private static volatile @Nullable Messenger messenger;

  private MeshPlugins() {}

  public static void install(Configuration job, Class<? extends Barrier> barrier) {
    job.set(SyncServiceFactory.SYNC_CLIENT_CLASS, barrier.getName());
    job.set(MessageManagerFactory.MESSAGE_MANAGER_CLASS, Messenger.class.getName());
  }

  static boolean areIn(Configuration job) {
    return Messenger.class.getName().equals(job.get(MessageManagerFactory.MESSAGE_MANAGER_CLASS));
  }

  /** Hama's sync client. It inherits the methods that have nothing to do. */
  public static class Barrier extends LocalBSPRunner.LocalSyncClient {
    private int tasks;

    @Override
    public void init(Configuration task, BSPJobID jobId, TaskAttemptID taskId) {
      tasks = TaskProcess.tasksOf(task);
    }

    @Override
    public void enterBarrier(BSPJobID jobId, TaskAttemptID taskId, long superstep)
        throws SyncException {
      try {
        Objects.requireNonNull(messenger).exchange();
      } catch (IOException e) {
        throw new SyncException(e.toString());
      }
    }

    @Override
    public void leaveBarrier(BSPJobID jobId, TaskAttemptID taskId, long superstep) {}

    @Override
    public String[] getAllPeerNames(BSPJobID jobId) {
      return IntStream.range(0, tasks).mapToObj(task -> HOST + ":" + task).toArray(String[]::new);
    }

    @Override
    public void close() {}
  }

  /** Hama's message manager. */
  static final class Messenger extends AbstractMessageManager<FrameMessage> {
    private final Supplier<Transport> tasks = Suppliers.memoize(Messenger::connect);

    @Override
    public void init(
        TaskAttemptID taskId,
        BSPPeer<?, ?, ?, ?, FrameMessage> task,
        HamaConfiguration configuration,
        InetSocketAddress address) {
      super.init(taskId, task, configuration, address);
      messenger = this;
    }

    @Override
    public InetSocketAddress getListenerAddress() {
      return InetSocketAddress.createUnresolved(
          conf.get(Constants.PEER_HOST), attemptId.getTaskID().getId());
    }

    @Override
    public void transfer(InetSocketAddress to, BSPMessageBundle<FrameMessage> bundle) {
      bundle.forEach(message -> transfer(to, message));
    }

    @Override
    public void transfer(InetSocketAddress to, FrameMessage message) {
      message.appendTo(tasks.get().outgoing(to.getPort()));
    }

    private void exchange() throws IOException {
      Transport transport = tasks.get();
      transport.sync();
      for (int source = 0; source < transport.peers(); source++) {
        for (FrameReader in = new FrameReader(transport.incoming(source)); in.remaining() > 0; ) {
          loopBackMessage(FrameMessage.read(in));
        }
      }
    }

    private static Transport connect() {
      TaskProcess process = TaskProcess.current();
      return process.host(process.assignment().layout().tasks()).connect(0);
    }
  }
}
