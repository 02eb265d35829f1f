package dev.warpstep.internal.bsp.hama.cluster;

import dev.warpstep.Exchange;
import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import dev.warpstep.internal.bsp.hama.task.MeshPlugins;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hadoop.conf.Configuration;
import org.apache.hama.bsp.BSPJobID;
import org.apache.hama.bsp.BSPMessageBundle;
import org.apache.hama.bsp.TaskAttemptID;
import org.apache.hama.bsp.message.MessageManager;
import org.apache.hama.bsp.message.queue.MessageQueue;
import org.apache.hama.bsp.message.queue.SynchronizedQueue;
import org.apache.hama.bsp.sync.SyncServiceFactory;
import org.apache.hama.bsp.sync.ZooKeeperSyncClientImpl;
import org.jspecify.annotations.Nullable;

/**
 * What Hama creates by name in a groom's task. Each barrier starts the task's control, because a
 * task waits there for all the others before its program begins, and would do so for ever if one
 * never came.
 */
final class ClusterPlugins {

  private ClusterPlugins() {}

  static void install(Configuration job, Exchange exchange) {
    if (exchange == Exchange.DIRECT) {
      MeshPlugins.install(job, MeshBarrier.class);
    } else {
      job.set(SyncServiceFactory.SYNC_CLIENT_CLASS, ZooKeeperBarrier.class.getName());
      job.set(MessageManager.RECEIVE_QUEUE_TYPE_CLASS, Arrivals.class.getName());
    }
  }

  static final class MeshBarrier extends MeshPlugins.Barrier {
    @Override
    public void init(Configuration task, BSPJobID jobId, TaskAttemptID taskId) {
      JobFolder.startTask(task, taskId);
      super.init(task, jobId, taskId);
    }
  }

  /** Hama's own. */
  static final class ZooKeeperBarrier extends ZooKeeperSyncClientImpl {
    @Override
    public void init(Configuration task, BSPJobID jobId, TaskAttemptID taskId) throws Exception {
      JobFolder.startTask(task, taskId);
      super.init(task, jobId, taskId);
    }
  }

  /**
   * The queue of received messages. Hama replaces its queue in each superstep, and loses a message
   * that arrives just then. So all instances are one queue, and {@code Inbox} sorts what it holds.
   */
  static final class Arrivals implements SynchronizedQueue<FrameMessage> {
    private static final Queue<FrameMessage> MESSAGES = new ConcurrentLinkedQueue<>();

    private @Nullable Configuration configuration;

    @Override
    public void init(Configuration task, TaskAttemptID taskId) {
      setConf(task);
    }

    @Override
    public void add(FrameMessage message) {
      MESSAGES.add(message);
    }

    @Override
    public void addBundle(BSPMessageBundle<FrameMessage> bundle) {
      addAll(bundle);
    }

    @Override
    public void addAll(Iterable<FrameMessage> messages) {
      messages.forEach(MESSAGES::add);
    }

    @Override
    public void addAll(MessageQueue<FrameMessage> sameQueue) {}

    @Override
    public @Nullable FrameMessage poll() {
      return MESSAGES.poll();
    }

    @Override
    public int size() {
      return MESSAGES.size();
    }

    @Override
    public MessageQueue<FrameMessage> getMessageQueue() {
      return this;
    }

    @Override
    public void prepareRead() {}

    @Override
    public void clear() {}

    @Override
    public void close() {}

    @Override
    public void setConf(Configuration task) {
      configuration = task;
    }

    @Override
    public @Nullable Configuration getConf() {
      return configuration;
    }
  }
}
