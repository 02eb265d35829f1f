package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.job.Task;
import dev.warpstep.internal.bsp.job.TaskProgram;
import dev.warpstep.internal.run.client.Blueprint;
import java.io.IOException;

/** A farm's peer in a cluster's task. */
public final class FarmTask implements TaskProgram {
  static Frame pack(Blueprint blueprint, Share share) {
    Frame frame = new Frame();
    blueprint.write(frame);
    share.write(frame);
    return frame;
  }

  @Override
  public Frame run(Frame input, Task task) throws IOException {
    FrameReader in = new FrameReader(input);
    Blueprint blueprint = Blueprint.read(in, task.classLoader());
    return Share.read(in, task.classLoader()).run(blueprint, task.transport(), task::stopRequested);
  }
}
