package dev.warpstep.internal.bsp.job;

import dev.warpstep.internal.base.words.Frame;
import java.io.IOException;

/** What each task of a {@link Job} runs. */
public interface TaskProgram {
  /** Runs one peer to its end and returns its share of the job's result. */
  Frame run(Frame input, Task task) throws IOException;
}
