package dev.warpstep.internal.bsp.hama.local;

import dev.warpstep.internal.bsp.exchange.JobAbortedException;
import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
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
 * The barrier and the messenger behind {@code BSPPeer.sync} in one local job. They work like
 * Hama's, but those keep their state in static fields, so that jobs in one process break each
 * other's barrier and take each other's messages.
 */
final class LocalPlugins {
  /** Only a label: nothing listens on it. Hama's own label, "local", is looked up in the DNS. */
  private static final String HOST = "127.0.0.1";

  private final Phaser barrier;
  private final String[] peerNames;
  private final Map<Integer, Messenger> messengers = new ConcurrentHashMap<>();

  LocalPlugins(int peers) {
    barrier = new Phaser(peers);
    peerNames =
        IntStream.range(0, peers).mapToObj(peer -> HOST + ":" + peer).toArray(String[]::new);
  }

  static void install(Configuration task) {
    task.set(Constants.PEER_HOST, HOST);
    task.set(SyncServiceFactory.SYNC_CLIENT_CLASS, Barrier.class.getName());
    task.set(MessageManagerFactory.MESSAGE_MANAGER_CLASS, Messenger.class.getName());
  }

  /** Makes every present and later wait at the barrier throw. */
  void abort() {
    barrier.forceTermination();
  }

  private void awaitAll() throws SyncException {
    try {
      if (barrier.awaitAdvanceInterruptibly(barrier.arrive()) < 0) {
        throw new JobAbortedException();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SyncException("Interrupted at the barrier");
    }
  }

  /** Hama's sync client. It inherits the methods that do nothing in local mode. */
  static final class Barrier extends LocalBSPRunner.LocalSyncClient {
    private @Nullable LocalPlugins job;

    @Override
    public void init(Configuration task, BSPJobID jobId, TaskAttemptID taskId) {
      job = LocalJob.of(task).plugins();
    }

    @Override
    public void enterBarrier(BSPJobID jobId, TaskAttemptID taskId, long superstep)
        throws SyncException {
      Objects.requireNonNull(job).awaitAll();
    }

    @Override
    public void leaveBarrier(BSPJobID jobId, TaskAttemptID taskId, long superstep)
        throws SyncException {
      Objects.requireNonNull(job).awaitAll();
    }

    @Override
    public String[] getAllPeerNames(BSPJobID jobId) {
      return Objects.requireNonNull(job).peerNames;
    }

    @Override
    public void close() {
      // The inherited method would discard the barrier of any plain Hama job in this process.
    }
  }

  /** Hama's message manager. A peer's port is its number. */
  static final class Messenger extends AbstractMessageManager<FrameMessage> {
    private Map<Integer, Messenger> messengers = Map.of();
    private int port;

    @Override
    public void init(
        TaskAttemptID taskId,
        BSPPeer<?, ?, ?, ?, FrameMessage> task,
        HamaConfiguration configuration,
        InetSocketAddress address) {
      super.init(taskId, task, configuration, address);
      port = address.getPort();
      messengers = LocalJob.of(configuration).plugins().messengers;
      messengers.put(port, this);
    }

    @Override
    public InetSocketAddress getListenerAddress() {
      // Hama asks for its host name, which a resolved address would look up.
      return InetSocketAddress.createUnresolved(HOST, port);
    }

    @Override
    public void transfer(InetSocketAddress to, BSPMessageBundle<FrameMessage> bundle)
        throws IOException {
      at(to).loopBackBundle(bundle);
    }

    @Override
    public void transfer(InetSocketAddress to, FrameMessage message) throws IOException {
      at(to).loopBackMessage(message);
    }

    private Messenger at(InetSocketAddress address) {
      return Objects.requireNonNull(messengers.get(address.getPort()));
    }
  }
}
