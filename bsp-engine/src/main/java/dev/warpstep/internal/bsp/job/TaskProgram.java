package dev.warpstep.internal.bsp.job;

import dev.warpstep.internal.base.words.Frame;
import java.io.IOException;

/** What each peer of a {@link Job} runs. The peers of one process may share an instance. */
public interface TaskProgram {
  /**
   * Runs one peer to its end, without changing the input, and returns its share of the job's
   * result.
   */
  Frame run(Frame input, Task task) throws IOException;
}
