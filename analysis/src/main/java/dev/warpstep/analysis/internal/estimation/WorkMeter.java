package dev.warpstep.analysis.internal.estimation;

import dev.warpstep.analysis.EstimationProgress;
import java.util.function.Consumer;

/**
 * Follows the pieces of work at the points of a grid, which are taken to cost alike. Any thread may
 * count.
 */
public final class WorkMeter {
  private static final long REPORT_NANOS = 200_000_000;

  private final int points;
  private final Consumer<EstimationProgress> listener;
  private final long began = System.nanoTime();
  private long lastReport = began;
  private int finishedPoints;
  private long finished;
  private long finishedAtEarlierPoints;
  private long fromJournal;
  private long expectedAtPoint;
  private boolean resumable;

  public WorkMeter(int points, Consumer<EstimationProgress> listener) {
    this.points = points;
    this.listener = listener;
  }

  /** Notes how many more pieces the present work is likely to take. */
  synchronized void expect(long pieces) {
    expectedAtPoint = finished - finishedAtEarlierPoints + pieces;
  }

  /** Counts a piece that an earlier estimate had finished. */
  synchronized void recall() {
    finished++;
    fromJournal++;
  }

  synchronized void count() {
    finished++;
    if (System.nanoTime() - lastReport >= REPORT_NANOS) {
      report();
    }
  }

  /** Tells at once that finished pieces are stored, since the next may be long in coming. */
  public synchronized void markResumable() {
    if (!resumable && finished > fromJournal) {
      resumable = true;
      report();
    }
  }

  private void report() {
    lastReport = System.nanoTime();
    double seconds = (lastReport - began) / 1e9;
    double share =
        (finishedPoints + (double) (finished - finishedAtEarlierPoints) / expectedAtPoint) / points;
    double pace = seconds / (double) (finished - fromJournal);
    listener.accept(
        new EstimationProgress(
            finished, share, seconds, pace * (double) finished * (1 - share) / share, resumable));
  }

  public synchronized void endPoint() {
    finishedPoints++;
    finishedAtEarlierPoints = finished;
  }
}
