package dev.warpstep.internal.checkpoint;

/** What a block of a part holds. The codes are part of the format. */
public enum BlockKind {
  TOTALS(1),
  LPS(2),
  EVENTS(3),
  STATISTICS(4);

  final int code;

  BlockKind(int code) {
    this.code = code;
  }
}
