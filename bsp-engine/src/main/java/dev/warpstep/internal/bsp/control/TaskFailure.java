package dev.warpstep.internal.bsp.control;

import com.google.common.base.Throwables;
import dev.warpstep.InvalidInputException;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Bytes;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.bsp.exchange.PeerLostException;
import dev.warpstep.internal.bsp.job.JobFailures;
import dev.warpstep.internal.files.filesystem.Outages;

/** Carries the cause of a failure to another process, as text. */
public final class TaskFailure {
  private enum Kind {
    FAILED,
    INVALID_INPUT,
    PEER_LOST
  }

  private TaskFailure() {}

  static Frame encode(int peer, Throwable cause) {
    return encode(
        cause instanceof PeerLostException lost ? lost : JobFailures.explain(peer, cause), cause);
  }

  /** Encodes a failure that speaks for itself, with the stack trace of its cause. */
  public static Frame encode(RuntimeException failure, Throwable cause) {
    Frame frame = new Frame();
    Bytes.writeText(kindOf(failure).name(), frame);
    Bytes.writeText(String.valueOf(failure.getMessage()), frame);
    Bytes.writeText(Throwables.getStackTraceAsString(cause), frame);
    return frame;
  }

  public static RuntimeException decode(Frame frame) {
    FrameReader reader = new FrameReader(frame);
    Kind kind = Kind.valueOf(Bytes.readText(reader));
    String message = Bytes.readText(reader);
    Throwable trace = new TraceInTask(Bytes.readText(reader));
    return switch (kind) {
      case FAILED -> new SimulationException(message, trace);
      case INVALID_INPUT -> new InvalidInputException(message, trace);
      case PEER_LOST -> new PeerLostException(message);
    };
  }

  private static Kind kindOf(RuntimeException failure) {
    if (failure instanceof PeerLostException || Outages.explain(failure)) {
      return Kind.PEER_LOST;
    }
    return failure instanceof InvalidInputException ? Kind.INVALID_INPUT : Kind.FAILED;
  }

  /** Shows the task's stack trace below the client's. */
  private static final class TraceInTask extends RuntimeException {
    private static final long serialVersionUID = 1;

    TraceInTask(String trace) {
      super(trace, null, false, false);
    }
  }
}
