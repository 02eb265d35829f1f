package dev.warpstep.analysis.internal.estimation.regeneration;

import dev.warpstep.SimulationException;
import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.base.words.FrameReader;
import dev.warpstep.internal.run.driver.SteppedRun;
import java.util.function.IntFunction;

/**
 * Runs of whole cycles. Each starts in a state, and stops when it first enters that state again at
 * or after the end time, as in Wang's equation 6.3. Dropping the cycle in progress instead would
 * favour short cycles, and more runs would not remove that bias.
 */
public final class Cycles extends RestartWork {
  static Frame input(State state, int patience) {
    Frame input = new Frame();
    state.write(input);
    input.add(patience);
    return input;
  }

  @Override
  IntFunction<Frame> plan(RestartableSimulation restartable, FrameReader input) {
    State state = State.read(input);
    Goal goal = new Goal(state, new StateReader(restartable, state.levels()), input.next());
    return piece -> {
      SteppedRun run = restartable.start(piece, state.asMap());
      if (restartable.warmup() > 0) {
        goal.enterFrom(restartable.warmup(), run);
      }
      Sums deleted = Sums.of(restartable, run);
      goal.enterFrom(restartable.end(), run);
      return deleted.finish(restartable, run);
    };
  }

  /** The state that ends a cycle, and the number of events for which a run waits for it. */
  private record Goal(State state, StateReader stateReader, long patience) {
    /** A state counts once all events of its time have happened, so no job is between two LPs. */
    void enterFrom(double time, SteppedRun run) {
      run.advanceTo(time);
      long lastEvent = run.events() + patience;
      boolean wasThere;
      boolean isThere = stateReader.show(state.values(), run);
      do {
        if (Double.isInfinite(run.nextTime())) {
          throw new SimulationException(
              "A run had no events left before it returned to " + state.describe() + ".");
        }
        if (run.events() >= lastEvent) {
          throw new SimulationException(
              "A run did not return to %s within %s events; the model may be unstable or deadlocked, or else choose a more frequent state, match fewer variables or raise the option 'patience'."
                  .formatted(state.describe(), patience));
        }
        run.step();
        wasThere = isThere;
        isThere = stateReader.show(state.values(), run);
      } while (wasThere || !isThere);
    }
  }
}
