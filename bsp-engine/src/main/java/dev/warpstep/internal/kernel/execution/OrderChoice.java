package dev.warpstep.internal.kernel.execution;

/**
 * Decides whether safe events run in the order of time or LP by LP. It measures a stretch in the
 * order of time, and chooses LP order for a much longer one if windows are well filled and either
 * many times tie, which makes their sort dear, or the LPs exceed the cache and a window visits many
 * of them. It counts and does not time, so that runs repeat exactly.
 */
final class OrderChoice {
  private static final int MEASURED_EVENTS = 1 << 12;
  private static final int EVENTS_BY_LP = 1 << 20;

  /** Opening a window costs about as much as sorting this many events. */
  private static final int FEWEST_EVENTS = 24;

  /** Finding the LPs that have events costs about as much as one event for so many LPs. */
  private static final int LPS_PER_EVENT = 1024;

  /** Beyond this many events for each LP, ordering them costs more than the calendar does. */
  private static final int MOST_EVENTS_PER_LP = 16;

  /** A window is read several times. So many events stay in the cache meanwhile. */
  private static final int CACHED_EVENTS = 1 << 14;

  private static final int CACHED_BYTES = 1 << 18;

  /** A window may pass the cache if it has no more than one event for so many bytes of the LPs. */
  private static final int LP_BYTES_PER_EVENT = 256;

  /** A window that is cut short is opened again only with so few left for each that ran. */
  private static final int MOST_LEFT_PER_EVENT = 4;

  private final double lookahead;
  private final int fewestEvents;
  private final long mostEvents;

  /** A window of this size pays by its locality alone. */
  private final long denseWindow;

  private long leftByLp;
  private long leftInTimeOrder;
  private double width;
  private long lastWindowEvents;
  private long events;
  private long windows;
  private long ties;

  OrderChoice(double lookahead, int lps, long lpBytes) {
    this.lookahead = lps >= FEWEST_EVENTS ? lookahead : 0;
    fewestEvents = Math.max(FEWEST_EVENTS, lps / LPS_PER_EVENT);
    mostEvents =
        Math.min(
            Math.max(CACHED_EVENTS, lpBytes / LP_BYTES_PER_EVENT), (long) MOST_EVENTS_PER_LP * lps);
    denseWindow =
        lpBytes > CACHED_BYTES && mostEvents >= lps / 4
            ? Math.min(lps / 4, MEASURED_EVENTS / 2)
            : Long.MAX_VALUE;
  }

  /** Returns the widest that a window can be, which is 0 if there can be none. */
  double lookahead() {
    return lookahead;
  }

  boolean isByLp() {
    return leftByLp > 0;
  }

  /** Returns the end of a window that begins at a time. It is no later if there can be none. */
  double endOfWindow(double start) {
    return start + Math.min(lookahead, Math.max(width, Math.ulp(start)));
  }

  /** Returns whether another window is likely to hold no more than so many events. */
  boolean windowFits(long room) {
    return lastWindowEvents <= room;
  }

  /**
   * Hears of events that ran in the order of time.
   *
   * @param windowsBegun how many windows of the lookahead they would have begun
   * @param tied how many had the time of the one before
   * @param span the time from the first to the last
   */
  void ranInTimeOrder(long count, long windowsBegun, long tied, double span) {
    if (lookahead == 0 || count == 0) {
      return;
    }
    if (leftInTimeOrder > 0) {
      leftInTimeOrder -= count;
      return;
    }
    ties += tied;
    if (count(count, windowsBegun)) {
      long perWindow = events / Math.max(1, windows);
      boolean pays = perWindow >= fewestEvents && (2 * ties >= events || perWindow >= denseWindow);
      leftByLp = pays ? EVENTS_BY_LP : 0;
      width = Math.min(lookahead, Math.max(0, span) * (double) mostEvents / (2.0 * (double) count));
      measureAfresh();
    }
  }

  /** Hears of a window's events, the LPs that they were for, and how many it could have run. */
  void ranByLp(long count, int lps, long room) {
    long most = Math.min(Math.min(room, mostEvents), (long) MOST_EVENTS_PER_LP * lps);
    if (count >= most) {
      width /= 2;
    } else if (2 * count < most) {
      width = Math.min(lookahead, Math.max(1.5 * width, Double.MIN_NORMAL));
    }
    lastWindowEvents = count;
    leftByLp -= count;
    if (count(count, 1) || leftByLp <= 0) {
      leftByLp = events >= windows * fewestEvents ? leftByLp : 0;
      measureAfresh();
    }
  }

  /**
   * Hears how many of a window's events had no turn. A window of tied times cannot be narrowed, so
   * opening it again for every few events would take quadratic time.
   */
  void leftOver(long waiting, long count) {
    if (waiting > MOST_LEFT_PER_EVENT * count) {
      leftByLp = 0;
      leftInTimeOrder = waiting;
      measureAfresh();
    }
  }

  /** Returns whether there are now enough events to judge by. */
  private boolean count(long newEvents, long newWindows) {
    events += newEvents;
    windows += newWindows;
    return events >= MEASURED_EVENTS;
  }

  private void measureAfresh() {
    events = 0;
    windows = 0;
    ties = 0;
  }
}
