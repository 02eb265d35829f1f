package dev.warpstep.internal.kernel.superstep;

import java.io.Closeable;
import java.io.IOException;

/** Takes one peer's supersteps in order. */
public interface SuperstepSink extends Closeable {
  /** Takes the next superstep. The caller reuses the object. */
  void accept(SuperstepCounts superstep) throws IOException;

  @Override
  default void close() throws IOException {}
}
