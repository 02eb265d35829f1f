package dev.warpstep.internal.hama;

import dev.warpstep.internal.bsp.TaskProgram;

/** Creates a job's program in the process that runs it. */
final class Programs {
  private Programs() {}

  static TaskProgram create(Class<? extends TaskProgram> program) {
    try {
      return program.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot create the program " + program.getName(), e);
    }
  }
}
