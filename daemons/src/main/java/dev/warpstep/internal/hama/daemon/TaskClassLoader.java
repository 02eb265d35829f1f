package dev.warpstep.internal.hama.daemon;

import java.net.URL;
import java.net.URLClassLoader;

/**
 * A task's system class loader, which Hama casts to {@link URLClassLoader}.
 *
 * <p>It is also the only code of ours that runs before Hama's first barrier, where a task would
 * wait for ever for a lost peer. So it ties the task to its groom and to its main thread.
 */
public final class TaskClassLoader extends URLClassLoader {
  /** Called by the JVM, on the main thread. */
  public TaskClassLoader(ClassLoader parent) {
    super(new URL[0], parent);
    ExitWatchdog.haltWithParent();
    ExitWatchdog.haltWithCurrentThread();
  }
}
