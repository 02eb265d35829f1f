package dev.warpstep.internal.bsp.job;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.exchange.Transport;
import dev.warpstep.internal.files.filesystem.Folder;

/** What a {@link TaskProgram} has of the process that it runs in. */
public interface Task {
  /** Returns the peer's mailbox and barrier. */
  Transport transport();

  /** Returns the folder at a URI, under the job's configuration. */
  Folder folder(String uri);

  /** Returns the loader that finds the job's user classes. */
  ClassLoader classLoader();

  /** Sends a few words to the client's monitor, without waiting for it. */
  void report(Frame progress);

  /** Returns whether the client has asked for an early finish. It is cheap to call. */
  boolean stopRequested();
}
