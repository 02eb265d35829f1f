package dev.warpstep.internal.kernel.statistics;

/**
 * Cuts the time from the warm-up on into batches, and each of those into slices. Widths are powers
 * of two, so the batches and slices for a later end are unions of those for an earlier one.
 *
 * @param width infinite if there is one batch only
 * @param slicesPerBatch a power of two
 */
public record Batches(double warmup, double width, int slicesPerBatch) {
  /** So many batches cover a run, of which at least half are full at its end. */
  static final int PER_RUN = 20;

  /** The number of batches that can be observed: the end time itself may open one more. */
  public static final int LIMIT = PER_RUN + 1;

  static final int MOST_SLICES_PER_BATCH = 16;

  /** A slice's bounds must be normal numbers to fit into an LP's row. */
  private static final double LEAST_WIDTH = 0x1p-1000;

  static Batches covering(double warmup, double end, int slicesPerBatch) {
    double span = end - warmup;
    if (span <= 0 || Double.isInfinite(span)) {
      return new Batches(warmup, Double.POSITIVE_INFINITY, 1);
    }
    double width = Math.max(LEAST_WIDTH, Math.scalb(1.0, Math.getExponent(span / PER_RUN)));
    return new Batches(warmup, PER_RUN * width < span ? 2 * width : width, slicesPerBatch);
  }

  /** Returns the batch that holds a time, which is also the number of full batches before it. */
  int indexOf(double time) {
    return sliceOf(time) / slicesPerBatch;
  }

  /** Returns how long after the warm-up a batch begins. */
  double startOf(int batch) {
    return batch <= 0 ? 0 : batch * width;
  }

  public double sliceWidth() {
    return width / slicesPerBatch;
  }

  int sliceOf(double time) {
    return sliceAfter(Math.max(0, time - warmup));
  }

  /** Returns the slice that holds the time so long after the warm-up. */
  int sliceAfter(double elapsed) {
    return (int) (elapsed / sliceWidth());
  }

  /** Returns how long after the warm-up a slice begins. */
  double startOfSlice(int slice) {
    return slice <= 0 ? 0 : slice * sliceWidth();
  }
}
