package dev.warpstep.internal.kernel.shard;

import java.util.Optional;
import java.util.stream.Stream;

/** What a block of a part holds. The codes are part of the format. */
public enum BlockKind {
  TOTALS(1),
  LPS(2),
  EVENTS(3),
  STATISTICS(4);

  private final int code;

  BlockKind(int code) {
    this.code = code;
  }

  /** Returns the number that stands for it in a file or a frame. */
  public int code() {
    return code;
  }

  /** Returns the kind that a number stands for, if any does. */
  public static Optional<BlockKind> of(long code) {
    return Stream.of(values()).filter(kind -> kind.code == code).findFirst();
  }
}
