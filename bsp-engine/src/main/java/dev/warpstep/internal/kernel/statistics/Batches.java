package dev.warpstep.internal.kernel.statistics;

/**
 * Cuts the time from the warm-up on into batches. Their width is a power of two, so the batches for
 * a later end are unions of those for an earlier one.
 *
 * @param width infinite if there is one batch only
 */
record Batches(double warmup, double width) {
  /** So many batches cover a run, of which at least half are full at its end. */
  static final int PER_RUN = 20;

  /** The number of batches that can be observed: the end time itself may open one more. */
  static final int LIMIT = PER_RUN + 1;

  static Batches covering(double warmup, double end) {
    double span = end - warmup;
    if (span <= 0 || Double.isInfinite(span)) {
      return new Batches(warmup, Double.POSITIVE_INFINITY);
    }
    double width = Math.scalb(1.0, Math.getExponent(span / PER_RUN));
    return new Batches(warmup, PER_RUN * width < span ? 2 * width : width);
  }

  /** Returns the batch that holds a time, which is also the number of full batches before it. */
  int indexOf(double time) {
    return indexAfter(Math.max(0, time - warmup));
  }

  /** Returns how long after the start of the batch the time is. */
  double sinceStart(int batch, double time) {
    return time - warmup - startOf(batch);
  }

  /** Returns how long after the warm-up a batch begins. */
  double startOf(int batch) {
    return batch <= 0 ? 0 : batch * width;
  }

  /** Returns the batch that holds the time so long after the warm-up. */
  int indexAfter(double elapsed) {
    return (int) (elapsed / width);
  }
}
