package dev.warpstep.internal.bsp.hama.local;

import dev.warpstep.internal.bsp.hama.common.FrameMessage;
import org.apache.hadoop.io.NullWritable;
import org.apache.hama.bsp.BSP;
import org.apache.hama.bsp.BSPPeer;

/** The BSP class of a local job: each task runs one peer. */
final class LocalTask
    extends BSP<NullWritable, NullWritable, NullWritable, NullWritable, FrameMessage> {
  @Override
  public void bsp(
      BSPPeer<NullWritable, NullWritable, NullWritable, NullWritable, FrameMessage> task) {
    LocalJob.of(task.getConfiguration()).runPeer(task);
  }
}
