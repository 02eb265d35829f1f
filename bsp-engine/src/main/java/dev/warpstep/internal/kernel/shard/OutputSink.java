package dev.warpstep.internal.kernel.shard;

import java.io.Closeable;
import java.io.IOException;

/** Takes one peer's committed rows. Closing it writes those that it still holds. */
public interface OutputSink extends Closeable {
  /** Drops every row. */
  OutputSink DISCARD =
      new OutputSink() {
        @Override
        public void accept(int output, double time, int lp, Record row) {}

        @Override
        public void flushBefore(double time) {}

        @Override
        public void close() {}
      };

  /** Takes a row for the output of that index. Each LP's rows must come in order of writing. */
  void accept(int output, double time, int lp, Record row);

  /** Promises that no row before that time will follow. It is cheap when none is waiting. */
  void flushBefore(double time) throws IOException;
}
