package dev.warpstep.cli.internal.display;

import dev.warpstep.Progress;
import dev.warpstep.analysis.EstimationProgress;
import dev.warpstep.analysis.internal.report.page.Figures;
import java.io.PrintWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a long run has come: a bar that is redrawn on a terminal, and ever rarer plain
 * lines elsewhere. A short run shows nothing. Any thread may report progress.
 */
public final class ProgressDisplay implements Consumer<Progress>, AutoCloseable {
  private static final double QUIET_SECONDS = 2;
  private static final double LONGEST_GAP_SECONDS = 60;
  private static final int BAR_WIDTH = 12;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter err;

  private final boolean terminal;
  private @Nullable String resumeCommand;
  private String label;
  private double nextSeconds = QUIET_SECONDS;
  private boolean barShown;

  ProgressDisplay(PrintWriter err, String label, boolean terminal) {
    this.err = err;
    this.label = label;
    this.terminal = terminal;
  }

  /** Names the command to tell the user of, once there is something to resume. */
  synchronized void offerResume(String command) {
    resumeCommand = command;
  }

  /** Says how to go on after a kill, once, and only if the work has lasted. */
  synchronized void noteSaved(double seconds) {
    if (resumeCommand != null && seconds >= QUIET_SECONDS) {
      close();
      err.println(
          "The work is saved as it goes. Should it be killed, go on with: " + resumeCommand);
      resumeCommand = null;
    }
  }

  @Override
  public void accept(Progress progress) {
    if (progress.resumable()) {
      noteSaved(progress.seconds());
    }
    double share = progress.time() >= progress.end() ? 1 : progress.time() / progress.end();
    String state =
        "GVT "
            + TerminalFigures.rounded(progress.time())
            + ", "
            + TerminalFigures.rate(progress.committedEvents() / progress.seconds())
            + " events/s";
    show(progress.seconds(), share, state, progress.seconds() * (1 - share) / share);
  }

  void show(EstimationProgress progress) {
    if (progress.resumable()) {
      noteSaved(progress.seconds());
    }
    show(
        progress.seconds(),
        progress.share(),
        Figures.count(progress.replications(), "replication"),
        progress.secondsLeft());
  }

  /** A share of 0 is one that is unknown. */
  private synchronized void show(double seconds, double share, String state, double secondsLeft) {
    if (seconds < nextSeconds) {
      return;
    }
    String text =
        share == 0
            ? state
            : (int) (100 * share)
                + "%, "
                + state
                + ", "
                + TerminalFigures.duration(secondsLeft)
                + " left";
    if (terminal) {
      err.print(ERASE_LINE + label + " " + bar(share) + text);
      err.flush();
      barShown = true;
    } else {
      err.println(label + ": " + text);
      nextSeconds = seconds + Math.min(seconds, LONGEST_GAP_SECONDS);
    }
  }

  /** Prints a warning where the bar was. */
  public synchronized void warn(String warning) {
    close();
    err.println("Warning: " + warning);
  }

  synchronized void restart(String newLabel) {
    close();
    label = newLabel;
    nextSeconds = QUIET_SECONDS;
  }

  @Override
  public synchronized void close() {
    if (barShown) {
      err.print(ERASE_LINE);
      err.flush();
      barShown = false;
    }
  }

  private static String bar(double share) {
    int filled = (int) (BAR_WIDTH * share);
    return share == 0 ? "" : "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
  }
}
