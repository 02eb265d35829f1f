package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import java.util.List;
import java.util.stream.LongStream;

/**
 * What a batch does to the length of GG1K's loss queue.
 *
 * @param first the length that it was run from
 * @param last the length that this led to
 * @param shift the change in the length of the queue with no limit
 * @param fromEmpty the length that an empty start leads to
 * @param fromFull the length that a full start leads to
 * @param overflowed whether the queue with no limit outgrew the capacity
 */
record QueueLengthChange(
    long first, long last, long shift, long fromEmpty, long fromFull, boolean overflowed) {
  static QueueLengthChange of(double[] row) {
    return new QueueLengthChange(
        (long) row[0], (long) row[1], (long) row[2], (long) row[3], (long) row[4], row[5] != 0);
  }

  double[] toRow() {
    return LongStream.of(first, last, shift, fromEmpty, fromFull, overflowed ? 1 : 0)
        .asDoubleStream()
        .toArray();
  }

  /** Returns the length that any start leads to, by Wang's lemma 1. */
  long from(long jobs) {
    return Math.max(fromEmpty, Math.min(fromFull, jobs + shift));
  }

  /** Returns how often IGG1K would run these batches, given that they ran from its first guess. */
  static int iterations(List<QueueLengthChange> passages) {
    if (passages.stream().noneMatch(QueueLengthChange::overflowed)) {
      return 0;
    }
    long[] jobs = passages.stream().mapToLong(QueueLengthChange::first).toArray();
    int iterations = 0;
    for (boolean changed = true; changed; iterations++) {
      changed = false;
      // Backwards, so that each batch is run from the start that the last iteration gave it.
      for (int batch = jobs.length - 2; batch >= 0; batch--) {
        long last = passages.get(batch).from(jobs[batch]);
        changed |= last != jobs[batch + 1];
        jobs[batch + 1] = last;
      }
    }
    return iterations;
  }
}
