package dev.warpstep.model;

import dev.warpstep.Metric;
import dev.warpstep.SimulationException;
import java.util.List;
import java.util.function.Function;

/**
 * A discrete-event model: logical processes (LPs) that change their own state and send each other
 * events.
 *
 * <p>A model's public constructor takes a {@link Setup}, declares its LPs, state and statistics
 * there. It gives its handlers to {@link LpKind}s, or else implements {@link #start} and {@link
 * #handle}. After that neither the object nor what its handlers capture may change. One instance
 * serves many LPs on several threads, and a handler may run again for the same event after a
 * rollback, so all it reads and writes goes through the {@link Lp} it is given.
 */
public interface Model {
  /** Called once for each LP at time 0, before any event. */
  default void start(Lp lp) {}

  /**
   * Called for each event that no kind has a handler for. An exception fails the run only if the
   * event commits, since speculation can show a handler states that never occur. The same holds for
   * a stack overflow and for sends without end. But a loop that only computes must end in any
   * state. To fail with a plain sentence, throw a {@link dev.warpstep.SimulationException}.
   */
  default void handle(Lp lp, Event event) {
    throw new SimulationException("it has no handler for the event.");
  }

  /**
   * Called once for each LP when the run stops. It may record statistics and write outputs, but not
   * send. Its time is the end time or, if there is none, that of the last event. The digest is
   * taken before it.
   */
  default void finish(Lp lp) {}

  /**
   * Called once after the run, to say what its statistics show to be wrong, such as a deadlock. An
   * exception becomes a warning. To mark metrics as doubtful too, use {@link Setup#onReview}.
   *
   * @param metrics gives a metric by its name
   * @return a sentence for each warning
   */
  default List<String> review(Function<String, Metric> metrics) {
    return List.of();
  }
}
