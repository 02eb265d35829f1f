package dev.warpstep.internal.bsp.hama.common;

import dev.warpstep.internal.bsp.job.TaskProgram;

/** Creates a job's program in the process that runs it. */
public final class Programs {
  private Programs() {}

  public static TaskProgram create(Class<? extends TaskProgram> program) {
    try {
      return program.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot create the program " + program.getName(), e);
    }
  }
}
