package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;
import dev.warpstep.internal.run.client.PreparedSimulation;
import java.io.IOException;

/** A distributor's peer in a cluster's task. */
public final class WorkTask implements TaskProgram {
  static Frame pack(PreparedSimulation prepared, PieceRange share) {
    Frame frame = new Frame();
    prepared.write(frame);
    share.write(frame);
    return frame;
  }

  @Override
  public Frame run(Frame input, Task task) throws IOException {
    FrameReader in = new FrameReader(input);
    PreparedSimulation prepared = PreparedSimulation.read(in, task.classLoader());
    return PieceRange.read(in, task.classLoader())
        .run(prepared, task.transport(), task::stopRequested);
  }
}
