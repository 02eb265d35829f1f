package dev.warpstep.cli.internal.display;

import dev.warpstep.Result;
import dev.warpstep.Simulation;
import dev.warpstep.SimulationException;
import dev.warpstep.StopReason;
import dev.warpstep.analysis.Estimation;
import dev.warpstep.internal.run.peer.CheckpointSchedule;
import java.io.PrintWriter;
import java.util.function.Function;

/** Runs a simulation for someone who is waiting: it shows progress and stops cleanly on Ctrl-C. */
public final class InteractiveRun implements AutoCloseable {
  /** Set by the launcher, because Java cannot tell whether stderr is a terminal. */
  private static final String TERMINAL_PROPERTY = "warpstep.terminal";

  private final ProgressDisplay display;
  private final StopSignal signal = StopSignal.listen();

  private final long began = System.nanoTime();

  public InteractiveRun(String label, PrintWriter messages, String resumeCommand) {
    display = display(messages, label);
    display.offerResume(resumeCommand);
  }

  public static Result attend(
      Simulation simulation,
      String label,
      PrintWriter messages,
      String resumeCommand,
      Function<Simulation, Result> how) {
    try (InteractiveRun attended = new InteractiveRun(label, messages, resumeCommand)) {
      return how.apply(attended.applyTo(simulation));
    }
  }

  public Simulation applyTo(Simulation simulation) {
    return simulation.onProgress(display).onWarning(display::warn).stopWhen(signal::received);
  }

  public Estimation applyTo(Estimation estimation) {
    return estimation.onProgress(display::show);
  }

  /** Ends the display of one run, which is stored, and begins that of the next. */
  public void relabel(String label) {
    double seconds = (System.nanoTime() - began) / 1e9;
    if (seconds >= CheckpointSchedule.localSeconds()) {
      display.noteSaved(seconds);
    }
    display.restart(label);
  }

  @Override
  public void close() {
    try (signal) {
      display.close();
    }
  }

  public static ProgressDisplay display(PrintWriter messages, String label) {
    return new ProgressDisplay(messages, label, Boolean.getBoolean(TERMINAL_PROPERTY));
  }

  /** Fails the command if its run was cut short, so that no script takes the result for whole. */
  public static void requireFinished(Result result, String resumeCommand) {
    if (result.stopReason() == StopReason.INTERRUPTED) {
      throw new SimulationException(
          "The run was interrupted; its result goes up to time "
              + TerminalFigures.rounded(result.time())
              + ". To go on, run: "
              + resumeCommand);
    }
  }
}
