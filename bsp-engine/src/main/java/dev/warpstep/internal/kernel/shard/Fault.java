package dev.warpstep.internal.kernel.shard;

import com.google.common.base.Throwables;
import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.kernel.event.EventPool;
import dev.warpstep.internal.kernel.event.Instant;
import dev.warpstep.internal.model.access.ContractViolation;
import dev.warpstep.internal.model.access.EventHandles;
import dev.warpstep.internal.model.declaration.Definition;
import dev.warpstep.internal.model.inspection.ModelFrames;
import java.util.Comparator;

/**
 * A handler's failure, with its place in the order of events. Peers may meet several at once, and
 * the first in that order is the one that a sequential run would have met.
 */
public record Fault(double time, long rank, long serial, SimulationException exception) {
  /** Puts the fault that a sequential run would meet first. */
  public static final Comparator<Fault> ORDER =
      Comparator.comparingDouble(Fault::time)
          .thenComparingLong(Fault::rank)
          .thenComparingLong(Fault::serial);

  public static Fault atStart(Definition definition, int lp, Throwable cause) {
    return new Fault(-1, lp, 0, describe(definition, lp, "at time 0, as it started", "", cause));
  }

  public static Fault atEvent(Definition definition, EventPool events, int event, Throwable cause) {
    double time = events.time(event);
    String when = "at time " + Numbers.exact(time);
    EventHandles.Type type =
        new EventHandles.Type(definition.eventTypes().get(events.type(event)), events.type(event));
    String origin =
        " in " + type.describe() + " from " + definition.describeLp(events.sender(event));
    SimulationException exception = describe(definition, events.target(event), when, origin, cause);
    return new Fault(time, events.rank(event), events.serial(event), exception);
  }

  public static Fault atFinish(Definition definition, int lp, double time, Throwable cause) {
    String when = "at time " + Numbers.exact(time) + ", as it finished";
    return new Fault(Double.POSITIVE_INFINITY, lp, 0, describe(definition, lp, when, "", cause));
  }

  /** Returns whether it lies before a bound, so that no earlier fault can be still to come. */
  public boolean isBefore(Instant bound) {
    return bound.isAfter(time, EventPool.depthOf(rank));
  }

  /** Returns whether an event comes before the one that failed. */
  public boolean isAfter(EventPool events, int event) {
    int order = Double.compare(time, events.time(event));
    order = order != 0 ? order : Long.compare(rank, events.rank(event));
    return order != 0 ? order > 0 : serial > events.serial(event);
  }

  private static SimulationException describe(
      Definition definition, int lp, String when, String origin, Throwable cause) {
    // A lack of memory is not the fault of the event that happens to meet it.
    Throwables.throwIfInstanceOf(cause, OutOfMemoryError.class);
    String who = definition.describeLp(lp);
    StackTraceElement[] stack = cause.getStackTrace();
    String line =
        ModelFrames.innermost(stack).map(frame -> " at " + ModelFrames.lineOf(frame)).orElse("");
    String message = who + " failed " + when + ": " + explain(cause);
    String place =
        (line + origin).isEmpty()
            ? ""
            : (message.endsWith(".") ? "" : ".") + " That was" + line + origin + ".";
    return new SimulationException(message + place, cause);
  }

  private static String explain(Throwable cause) {
    if (cause instanceof ContractViolation) {
      return cause.getMessage() + ".";
    }
    return cause instanceof SimulationException
        ? String.valueOf(cause.getMessage())
        : cause.toString();
  }
}
