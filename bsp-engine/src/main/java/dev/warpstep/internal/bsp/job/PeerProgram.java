package dev.warpstep.internal.bsp.job;

import dev.warpstep.internal.bsp.exchange.Transport;
import java.io.IOException;

/** What each peer of a job runs. */
@FunctionalInterface
public interface PeerProgram<R> {
  /** Runs one peer to its end and returns its share of the job's result. */
  R run(Transport transport) throws IOException;
}
