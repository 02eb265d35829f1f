package dev.warpstep.cli.internal.display;

import dev.warpstep.Progress;
import java.io.PrintWriter;
import java.util.function.Consumer;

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
  private final String label;
  private final boolean terminal;
  private double nextSeconds = QUIET_SECONDS;
  private boolean barShown;

  ProgressDisplay(PrintWriter err, String label, boolean terminal) {
    this.err = err;
    this.label = label;
    this.terminal = terminal;
  }

  @Override
  public synchronized void accept(Progress progress) {
    if (progress.seconds() < nextSeconds) {
      return;
    }
    if (terminal) {
      err.print(ERASE_LINE + label + " " + bar(progress) + describe(progress));
      err.flush();
      barShown = true;
    } else {
      err.println(label + ": " + describe(progress));
      nextSeconds = progress.seconds() + Math.min(progress.seconds(), LONGEST_GAP_SECONDS);
    }
  }

  @Override
  public synchronized void close() {
    if (barShown) {
      err.print(ERASE_LINE);
      err.flush();
    }
  }

  private static String bar(Progress progress) {
    if (Double.isInfinite(progress.end())) {
      return "";
    }
    int filled = (int) (BAR_WIDTH * share(progress));
    return "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
  }

  private static String describe(Progress progress) {
    String text =
        "GVT "
            + TerminalFigures.rounded(progress.time())
            + ", "
            + TerminalFigures.rate(progress.committedEvents() / progress.seconds())
            + " events/s";
    double share = share(progress);
    if (share == 0) {
      return text;
    }
    double secondsLeft = progress.seconds() * (1 - share) / share;
    return (int) (100 * share)
        + "%, "
        + text
        + ", "
        + TerminalFigures.duration(secondsLeft)
        + " left";
  }

  private static double share(Progress progress) {
    return progress.time() >= progress.end() ? 1 : progress.time() / progress.end();
  }
}
