package dev.warpstep.internal.bsp.job;

import dev.warpstep.SimulationException;

/** Creates a job's program in the process that runs it. */
public final class Programs {
  private Programs() {}

  /** Returns the class of a name. */
  public static <T> Class<? extends T> find(String name, Class<T> kind, ClassLoader loader) {
    try {
      return Class.forName(name, false, loader).asSubclass(kind);
    } catch (ClassNotFoundException e) {
      throw new SimulationException("The class " + name + " did not reach the cluster.", e);
    }
  }

  public static <T> T create(Class<T> program) {
    try {
      return program.getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot create the program " + program.getName(), e);
    }
  }
}
