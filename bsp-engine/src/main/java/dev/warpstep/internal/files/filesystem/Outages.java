package dev.warpstep.internal.files.filesystem;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.server.namenode.SafeModeException;
import org.apache.hadoop.ipc.RemoteException;
import org.apache.hadoop.ipc.RetriableException;
import org.apache.hadoop.ipc.StandbyException;
import org.slf4j.LoggerFactory;

/**
 * Waits out what passes on HDFS: safe mode, and a NameNode that restarts or fails over. Hadoop's
 * client does so only in part: without HA it retries nothing by default, and with HA not a safe
 * mode that an operator has entered.
 */
public final class Outages {
  private static final String LIMIT = "warpstep.outage.seconds";

  /** As long as MapReduce waits for a silent task. */
  private static final int DEFAULT_LIMIT_SECONDS = 600;

  private static final long PAUSE_MILLIS = 500;

  private static final Set<String> PASSING_REFUSALS =
      Set.of(
          SafeModeException.class.getName(),
          RetriableException.class.getName(),
          StandbyException.class.getName());

  /** The client has no types for a broken pipeline, a lost call and a last block that is late. */
  private static final List<String> PASSING_MESSAGES =
      List.of(
          "All datanodes ",
          "End of File Exception between",
          "Failed on local exception",
          "Unable to close file");

  /** An address that has never answered is more likely wrong than down, so it is not waited for. */
  private static final Set<URI> HAVE_ANSWERED = ConcurrentHashMap.newKeySet();

  /** A call to a file system. */
  interface Call<T> {
    /**
     * Makes the call.
     *
     * @param again whether an earlier attempt has failed, which may yet have had its effect
     */
    T attempt(boolean again) throws IOException;
  }

  private Outages() {}

  /** Returns whether a failure comes from an outage, so that the same work may succeed later. */
  public static boolean explain(Throwable failure) {
    return Throwables.getCausalChain(failure).stream()
        .anyMatch(cause -> cause instanceof IOException fault && passes(fault));
  }

  /** Repeats a call until the outage is over, or has lasted too long. */
  static <T> T outlast(FileSystem files, Call<T> call) throws IOException {
    long began = System.nanoTime();
    for (boolean again = false; ; again = true) {
      try {
        T answer = call.attempt(again);
        HAVE_ANSWERED.add(files.getUri());
        return answer;
      } catch (IOException e) {
        if (files instanceof LocalFiles || !HAVE_ANSWERED.contains(files.getUri()) || !explain(e)) {
          throw e;
        }
        int limit = files.getConf().getInt(LIMIT, DEFAULT_LIMIT_SECONDS);
        if (Duration.ofNanos(System.nanoTime() - began).toSeconds() >= limit) {
          throw e;
        }
        if (!again) {
          LoggerFactory.getLogger(Outages.class)
              .warn(
                  "Waiting up to {} s for {}: {}",
                  limit,
                  files.getUri(),
                  String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        pause();
      }
    }
  }

  private static boolean passes(IOException fault) {
    String type =
        fault instanceof RemoteException remote
            ? remote.getClassName()
            : fault.getClass().getName();
    return PASSING_REFUSALS.contains(type)
        || fault instanceof SocketException
        || fault instanceof SocketTimeoutException
        || PASSING_MESSAGES.stream().anyMatch(String.valueOf(fault.getMessage())::startsWith);
  }

  private static void pause() throws InterruptedIOException {
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the file system");
    }
  }
}
