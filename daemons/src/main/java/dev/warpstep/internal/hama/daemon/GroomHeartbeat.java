package dev.warpstep.internal.hama.daemon;

import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hama.ipc.GroomProtocol;
import org.apache.hama.ipc.HamaRPCProtocolVersion;
import org.slf4j.LoggerFactory;

/**
 * Whether a groom answers the master's calls. Silence is counted in checks and not by the clock, so
 * that a master that was itself held up blames nobody.
 */
public final class GroomHeartbeat {
  private final AtomicInteger silentChecks = new AtomicInteger();
  private final AtomicBoolean calling = new AtomicBoolean();

  /** Calls the groom in the background, and returns the number of checks since its last answer. */
  public int check(GroomProtocol groom, Executor background) {
    int silence = silentChecks.getAndIncrement();
    if (calling.compareAndSet(false, true)) {
      background.execute(() -> call(groom));
    }
    return silence;
  }

  private void call(GroomProtocol groom) {
    try {
      groom.getProtocolVersion(GroomProtocol.class.getName(), HamaRPCProtocolVersion.versionID);
      silentChecks.set(0);
    } catch (IOException e) {
      LoggerFactory.getLogger(GroomHeartbeat.class).debug("A groom did not answer", e);
    } finally {
      calling.set(false);
    }
  }
}
